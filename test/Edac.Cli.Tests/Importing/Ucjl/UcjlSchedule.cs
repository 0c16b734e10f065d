using Edac.Highs;

namespace Edac.Cli.Tests;

/// <summary>Every unit's day, held against the instance.</summary>
internal sealed record UcjlSchedule(UcjlInstance Instance, UcjlUnitDay[] Days)
{
    // The results have four decimals, and a thousand of them add up.
    private const double RoundingMw = 0.005;

    public IEnumerable<(UcjlUnit Unit, UcjlUnitDay Day)> Units => Instance.Units.Zip(Days);

    public IEnumerable<UcjlRule> Rules => Units.SelectMany(own => own.Unit.Rules(own.Day)).Concat(
        Instance.ReserveMw.Select((mw, hour) => new UcjlRule(
            "reserve", hour, Days.Aggregate(new LinearSum().Add(mw), (sum, day) => sum.Add(day.ReserveMw[hour], -1)))));

    public double CommitmentCost => Units.Sum(own => own.Unit.CommitmentCost(own.Day.IsOn));

    public static UcjlSchedule Read(UcjlInstance instance, string results)
    {
        var rows = Files.Rows(results, "pass1/schedules.csv").ToLookup(row => row["resource"]);
        static bool IsOn(Dictionary<string, string> row) => row["committed"] == "1";
        return new(instance, Array.ConvertAll(instance.Units, unit => new UcjlUnitDay(
            [.. rows[unit.Id].Select(IsOn)],
            [.. rows[unit.Id].Select(row => double.Parse(row["energy_mw"]) - (IsOn(row) ? unit.MinMw : 0))],
            [.. rows[unit.Id].Select(row => double.Parse(row["reserve_10s_mw"]))])));
    }

    /// <summary>Those of a schedule that sheds no load.</summary>
    public List<string> BrokenRules() =>
    [
        .. Rules.Concat(InjectionsMw([]).Select((mw, hour) =>
                new UcjlRule("balance", hour, new LinearSum().Add(Math.Abs(mw.Sum())))))
            .Where(rule => rule.Excess.Constant > RoundingMw)
            .Select(rule => $"{rule.Name} in hour {rule.Hour + 1}, by {rule.Excess.Constant}"),
    ];

    public double Cost(UcjlFlows flows) => CommitmentCost
        + Units.Sum(own => own.Day.AboveMinMw.Sum(mw => own.Unit.EnergyCost(mw.Constant)))
        + (UcjlInstance.OverflowPenalty * OverflowsMw(flows).Sum());

    /// <summary>One for each line and hour that has any.</summary>
    public IEnumerable<double> OverflowsMw(UcjlFlows flows) =>
        flows.Worst(InjectionsMw([])).Select(reading => reading.OverflowMw).Where(mw => mw > RoundingMw);

    /// <returns>By hour and bus.</returns>
    public double[][] InjectionsMw(double[] columnValues) =>
    [
        .. Instance.LoadMw.Select((loadMw, hour) =>
        {
            var mw = Array.ConvertAll(loadMw, load => -load);
            foreach (var (unit, day) in Units)
            {
                mw[unit.Bus] += (day.IsOn[hour] ? unit.MinMw : 0) + day.AboveMinMw[hour].ValueIn(columnValues);
            }

            return mw;
        }),
    ];
}
