using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>A unit's commitment in a row of the system, whose dual then puts a price on it.</summary>
internal readonly record struct CommitmentEntry(int Row, int Unit, int Hour, double Coefficient);

/// <summary>An hour's commitments as the network's rows use them, in a program that searches among them.</summary>
/// <param name="statusOf">By unit; null where the program decides.</param>
internal sealed class CommitmentTerms(ModelParts parts, int hour, Func<int, bool?> statusOf)
{
    private readonly Dictionary<(int Bus, bool IsWanted), Term> _held = [];
    private ILookup<int, Term>? _on;

    public bool IsOpen(int unit) => statusOf(unit) is null;

    /// <summary>Closes a row that also holds some units' commitments.</summary>
    public int AddRow(LinearSum sum, IReadOnlyList<int> units, double coefficient, Func<LinearSum, int> close)
    {
        _on ??= parts.Contributions[hour].Where(own => own.Use == Use.Commitment)
            .ToLookup(own => own.Resource, own => own.Mw);
        foreach (var on in units.SelectMany(unit => _on[unit]))
        {
            sum.Add(on, coefficient);
        }

        var row = close(sum);
        parts.CommitmentEntries.AddRange(units.Select(unit => new CommitmentEntry(row, unit, hour, coefficient)));
        return row;
    }

    /// <summary>The harm of the buses whose voltage support differs from how a power flow had it.</summary>
    /// <param name="harmsMw">By bus of <paramref name="support"/>; negative for a help.</param>
    public LinearSum Harm(VoltageSupport support, double[] harmsMw)
    {
        var sum = new LinearSum();
        foreach (var (bus, harmMw) in harmsMw.Index().Where(bus => bus.Item != 0))
        {
            var key = (bus, IsWanted: support.IsHeld[bus] == harmMw > 0);
            if (!_held.TryGetValue(key, out var held))
            {
                held = _held[key] = AddHeld(bus, support.Units[bus], key.IsWanted);
            }

            sum.Add(support.IsHeld[bus] ? 1 - held : held, harmMw);
        }

        return sum;
    }

    // Support that is wanted needs one unit on, and support that is not comes with any.
    private Term AddHeld(int bus, int[] units, bool isWanted)
    {
        var (open, isForced) = (Array.FindAll(units, IsOpen), units.Any(unit => statusOf(unit) == true));
        if (isForced || open.Length == 0)
        {
            return isForced ? 1 : 0;
        }

        var label = new Label(isWanted ? Family.Support : Family.StraySupport, units[0], hour, bus + 1);
        var (held, sign) = (parts.Program.AddColumn(label, 0, 1), isWanted ? 1 : -1);
        foreach (var group in open.Chunk(isWanted ? open.Length : 1))
        {
            var key = label with { Owner = group[0], Step = 1 };
            AddRow(
                new LinearSum().Add(held, -sign),
                group,
                sign,
                sum => parts.Program.AddRow(key, sum, 0, double.PositiveInfinity));
        }

        return held;
    }
}
