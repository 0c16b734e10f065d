using Edac.Engine.Passes;
using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>The limits of every generator, load and storage, and what was changed to make them feasible.</summary>
internal sealed record DayLimits(
    UnitLimits[] Units,
    RampLimits[] Loads,
    StorageLimits[] Storage,
    IReadOnlyList<AdjustmentRow> Adjustments)
{
    /// <summary>Widened, and with every conflict resolved.</summary>
    public static DayLimits Of(Day day, Workers workers)
    {
        UnitLimits[] units = [.. day.Generators.Select(unit => new UnitLimits(unit))];
        RampLimits[] loads = [.. day.Loads.Select(RampLimits.Of)];
        StorageLimits[] storage = [.. day.Storage.Select(given => new StorageLimits(given))];
        var pass = new PassDefinition(1, day, new DayLimits(units, loads, storage, []), previous: null);
        return pass.Limits with
        {
            Adjustments =
            [
                .. workers.Map(units.Length, unit => MakeFeasible(pass, unit)).SelectMany(rows => rows),
                .. loads.SelectMany((ramp, load) => RampWidening.Widen(day.Loads[load].Id, ramp)),
                .. storage.SelectMany(limits => limits.Adjustments),
            ],
        };
    }

    private static List<AdjustmentRow> MakeFeasible(PassDefinition pass, int unit)
    {
        var generator = pass.Day.Generators[unit];
        foreach (var fromOneLevel in (bool[])[false, true])
        {
            var limits = pass.Limits.Units[unit] = new UnitLimits(generator);
            var widened = RampWidening.Widen(limits, fromOneLevel);
            ForcedStatus.Extend(limits);
            if (ConflictResolver.Resolve(pass, unit) is { } givenWay)
            {
                return [.. widened, .. givenWay];
            }
        }

        throw new NoScheduleException($"Generator {generator.Id} has no schedule within the operator's limits.");
    }
}
