using System.Text.Json;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>The limits that bind, with the shift factors that let the page explain any bus's price.</summary>
internal static class LimitData
{
    // About 2.5 MB of the page. Past it, the limits with the lowest shadow prices are explained as one sum.
    private const int MostShiftFactors = 500_000;

    private sealed record Factors(int Index, ConstraintRow Dearest, double[] ByBus);

    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var (factors, factorsOfRow) = FindFactors(cleared);
        var violations = cleared.Pass.Violations
            .ToLookup(row => (row.Hour, row.Kind, row.Name, row.Contingency, row.Facility), row => row.Mw);
        json.Objects("constraints", cleared.Pass.Constraints, row =>
        {
            json.WriteNumber("hour", row.Hour);
            json.WriteString("title", cleared.Limits.Title(row.Kind, row.Name, row.Facility));
            json.WriteString("contingency", row.Contingency);
            json.WriteBoolean("isFlow", LimitIndex.IsFlow(row.Kind));
            json.Number("mw", row.ValueMw, 4);
            json.Number("limitMw", row.LimitMw, 4);
            json.Number("signedPrice", LimitIndex.SignedPrice(row), 4);
            json.Number(
                "violatedMw", violations[(row.Hour, row.Kind, row.Name, row.Contingency, row.Facility)].Sum(), 4);
            json.Number("rent", row.Rent);
            if (LimitIndex.IsFlow(row.Kind))
            {
                json.Indices("branches", cleared.Limits.BranchesOf(row));
                json.Indices("lostBranches", cleared.Limits.ContingencyOf(row)?.Branches ?? []);
            }

            if (factorsOfRow.TryGetValue(row, out var own))
            {
                json.WriteNumber("factors", own.Index);
            }
        });
        json.Objects("shiftFactors", factors, item =>
        {
            // Enough places for a share to be right to a hundredth of a cent.
            var decimals = (int)Math.Clamp(Math.Ceiling(Math.Log10(item.Dearest.ShadowPrice + 1)) + 4, 6, 10);
            json.Series("byBus", item.ByBus.Length, bus => item.ByBus[bus], decimals);
        });
    }

    /// <summary>The limits whose shift factors there is room for, even if none are shared.</summary>
    public static IEnumerable<ConstraintRow> SurelyShown(ClearedDay cleared) =>
        FromTheDearest(cleared).Take(MostShiftFactors / cleared.Day.Buses.Count);

    private static IEnumerable<ConstraintRow> FromTheDearest(ClearedDay cleared) =>
        cleared.Pass.Constraints.Where(row => LimitIndex.IsFlow(row.Kind)).OrderByDescending(row => row.ShadowPrice);

    // Under DC flows with fixed losses, hours of one topology share their factors.
    private static (List<Factors>, Dictionary<ConstraintRow, Factors>) FindFactors(ClearedDay cleared)
    {
        List<Factors> factors = [];
        Dictionary<ConstraintRow, Factors> ofRow = new(ReferenceEqualityComparer.Instance);
        var canBeShared = cleared.Day.Settings is { PowerFlow: PowerFlowKind.Dc, Losses: LossMode.Fixed };
        foreach (var row in FromTheDearest(cleared))
        {
            var alike = factors.FindAll(known =>
                canBeShared && known.Dearest.Name == row.Name && known.Dearest.Contingency == row.Contingency);
            var hasRoom = (factors.Count + 1) * cleared.Day.Buses.Count <= MostShiftFactors;
            var byBus = alike.Count > 0 || hasRoom ? cleared.Limits.ShiftFactors(row) : [];
            if (alike.Find(known => known.ByBus.AsSpan().SequenceEqual(byBus)) is { } same)
            {
                ofRow[row] = same;
            }
            else if (hasRoom)
            {
                factors.Add(ofRow[row] = new Factors(factors.Count, row, byBus));
            }
        }

        return (factors, ofRow);
    }
}
