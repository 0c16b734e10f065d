using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Decides whether the audit's own gap is a warning. A unit cannot be partly on, which leaves even the optimum a gap:
/// about one unit's share of the costs, and on a small day any amount once a violation's price is in play.
/// </summary>
/// <param name="days">The best days at the prices of the audit's bound.</param>
/// <param name="excess">The audit's gap, in dollars.</param>
/// <param name="claimed">The run's.</param>
internal sealed class DearCommitment(AuditedPass pass, BestDays days, double excess, double claimed)
{
    /// <summary>The most of its costs that a day's few units are taken to explain.</summary>
    private const double MostLumpyShare = 0.75;

    /// <summary>Of the gap that needs no explaining, what a rival must save to be worth a warning.</summary>
    private const double RivalShare = 0.02;

    private readonly double _costs = Math.Max(1, CostChecks.PositiveCosts(pass));
    private readonly double _violations = pass.Results.ViolationCost;

    private readonly List<int> _units =
        [.. pass.Resources.Index().Where(each => each.Item.HasChoice()).Select(each => each.Index)];

    private double Lumps => _costs * (CommitmentProof.SmallGap + Math.Min(MostLumpyShare, 2.0 / (_units.Count + 1)));

    private string Proven => $"the gap proven is {excess / _costs:#,0.#%}";

    /// <param name="search">Among some units, for a rival that saves so much. Null where none can be made.</param>
    public void Check(Func<IEnumerable<int>, double, Rival?>? search, Ledger ledger)
    {
        var usual = Lumps + (MostLumpyShare * _violations);
        if (_units.Count == 0 || !(excess > claimed + usual))
        {
            return;
        }

        var rounding = CostChecks.Objective(pass).Allowance +
            (pass.Day.HourCount * pass.SumAllowanceMw * pass.Day.ViolationPrices[LimitKind.Shortage]);
        if (search?.Invoke(_units, claimed + (RivalShare * usual) + rounding) is { } rival)
        {
            ledger.Warn(
                Rule.ProvenGap,
                rival.Units[0].At(hour: null),
                $"the commitment is not the cheapest: {Proven}, and with other hours for " +
                $"{string.Join(", ", rival.Units.Select(unit => unit.Resource.Id))} a schedule that keeps every rule " +
                $"costs {pass.Results.Objective - rival.Cost:$#,0} less");
        }
        else if (!WarnOfGains(wasSearched: search is not null, ledger))
        {
            ledger.CannotProve(
                $"that Pass {pass.Number}'s commitment is near the cheapest" +
                (search is null ? "" : ", although a search found no cheaper one"));
        }
    }

    /// <summary>
    /// Where a search found nothing, only a gain counts that comes from a unit's own costs, and that no price explains.
    /// </summary>
    private bool WarnOfGains(bool wasSearched, Ledger ledger)
    {
        var gains = _units.ConvertAll(unit => (Unit: unit, Dollars: days.Of(unit).Dollars -
            days.With(unit, [.. pass.Resources[unit].Hours.Select(hour => hour.IsOn)]).Dollars));
        var (total, most) = (gains.Sum(gain => gain.Dollars), claimed + (MostLumpyShare * (_costs + _violations)));
        var isDear = wasSearched
            ? gains.Sum(gain => Math.Max(0, gain.Dollars - days.Turnover(gain.Unit))) > most
            : total > claimed + Lumps + _violations || excess > most;
        if (isDear)
        {
            ledger.Warn(
                Rule.ProvenGap,
                pass.Resources[gains.MaxBy(gain => gain.Dollars).Unit].At(hour: null),
                $"the commitment may be far from the cheapest: {Proven}, " +
                $"and at the bound's prices other commitments would gain {total:$#,0}, this unit's the most");
        }

        return isDear;
    }
}
