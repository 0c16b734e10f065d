using System.Text.Json;
using Edac.Highs;

namespace Edac.Cli.Tests;

/// <summary>A rule holds where its excess is not above 0.</summary>
internal sealed record UcjlRule(string Name, int Hour, LinearSum Excess);

/// <summary>A unit's day. Its quantities are a schedule's figures, or the columns of a program.</summary>
internal sealed record UcjlUnitDay(bool[] IsOn, Term[] AboveMinMw, Term[] ReserveMw);

/// <summary>A unit's rules and costs in UnitCommitment.jl 0.1, which made the published figures.</summary>
internal sealed class UcjlUnit
{
    private readonly Dictionary<string, double> _given;
    private readonly (double Delay, double Cost)[] _starts;

    public UcjlUnit(string id, int bus, JsonElement source)
    {
        double[] List(string key) => [.. source.GetProperty(key).EnumerateArray().Select(item => item.GetDouble())];
        _given = source.EnumerateObject().Where(key => key.Value.ValueKind == JsonValueKind.Number)
            .ToDictionary(key => key.Name, key => key.Value.GetDouble());
        var (mw, costs) = (List("Production cost curve (MW)"), List("Production cost curve ($)"));
        (Id, Bus, MinMw, MaxMw, MinCost) = (id, bus, mw[0], mw[^1], costs[0]);
        var price = double.NegativeInfinity;
        foreach (var point in Enumerable.Range(1, mw.Length - 1).Where(point => mw[point] > mw[point - 1]))
        {
            price = Math.Max(price, (costs[point] - costs[point - 1]) / (mw[point] - mw[point - 1]));
            Segments.Add((mw[point] - mw[point - 1], price));
        }

        _starts = [.. List("Startup delays (h)").Zip(List("Startup costs ($)"))];
        for (var tier = 1; tier < _starts.Length; tier++)
        {
            var (own, before) = (_starts[tier], _starts[tier - 1]);
            _starts[tier] = (Math.Max(own.Delay, before.Delay + 1), Math.Max(own.Cost, before.Cost));
        }
    }

    public string Id { get; }

    public int Bus { get; }

    public double MinMw { get; }

    public double MaxMw { get; }

    public double MinCost { get; }

    public List<(double WidthMw, double Price)> Segments { get; } = [];

    private int InitialHours => (int)_given["Initial status (h)"];

    public IEnumerable<UcjlRule> Rules(UcjlUnitDay day)
    {
        var (on, above, reserve) = day;
        var initialMw = _given["Initial power (MW)"];
        for (var (hour, hoursInState) = (0, Math.Abs(InitialHours)); hour < on.Length; hour++, hoursInState++)
        {
            var before = hour == 0 ? initialMw - MinMw : above[hour - 1];
            yield return Rule("minimum", 0, -1 * above[hour]);
            yield return Rule("negative reserve", 0, -1 * reserve[hour]);
            yield return Rule("maximum", on[hour] ? MaxMw - MinMw : 0, above[hour], reserve[hour]);
            if (hour > 0 || InitialHours > 0)
            {
                yield return Rule("ramp up", _given["Ramp up limit (MW)"], above[hour], reserve[hour], -1 * before);
                yield return Rule("ramp down", _given["Ramp down limit (MW)"], before, -1 * above[hour]);
            }

            if (on[hour] == WasOn(on, hour))
            {
                continue;
            }

            yield return on[hour]
                ? Rule("start-up limit", Math.Max(0, _given["Startup limit (MW)"] - MinMw), above[hour], reserve[hour])
                : Rule("shut-down limit", _given["Shutdown limit (MW)"] - MinMw, before);
            yield return on[hour]
                ? Rule("down time", hoursInState, _given["Minimum downtime (h)"])
                : Rule("run time", hoursInState, _given["Minimum uptime (h)"]);
            hoursInState = 0;

            UcjlRule Rule(string name, double limit, params Term[] terms) => AtMost(name, hour, limit, terms);
        }
    }

    /// <summary>What later versions add: an hour's reserve counts against the next hour's ramp down.</summary>
    public IEnumerable<UcjlRule> LaterRules(UcjlUnitDay day) => Enumerable.Range(0, day.IsOn.Length - 1).Select(hour =>
        AtMost(
            "ramp down with reserve",
            hour + 1,
            _given["Ramp down limit (MW)"],
            [day.AboveMinMw[hour], day.ReserveMw[hour], -1 * day.AboveMinMw[hour + 1]]));

    /// <summary>A start pays the cheapest tier whose span of hours has a stop in it, and else the coldest.</summary>
    public double CommitmentCost(bool[] on)
    {
        List<int> stops = InitialHours < 0 ? [InitialHours] : [];
        var cost = on.Count(isOn => isOn) * MinCost;
        foreach (var hour in Enumerable.Range(0, on.Length).Where(hour => on[hour] != WasOn(on, hour)))
        {
            stops.AddRange(on[hour] ? [] : [hour]);
            cost += !on[hour] ? 0 : _starts
                .Where((tier, at) => at == _starts.Length - 1
                    || stops.Exists(stop => hour - stop >= tier.Delay && hour - stop < _starts[at + 1].Delay))
                .Min(tier => tier.Cost);
        }

        return cost;
    }

    public double EnergyCost(double aboveMinMw)
    {
        var cost = 0.0;
        foreach (var (widthMw, price) in Segments)
        {
            (cost, aboveMinMw) = (cost + (price * Math.Clamp(aboveMinMw, 0, widthMw)), aboveMinMw - widthMw);
        }

        return cost;
    }

    private bool WasOn(bool[] on, int hour) => hour == 0 ? InitialHours > 0 : on[hour - 1];

    private UcjlRule AtMost(string name, int hour, double limit, Term[] terms) =>
        new($"{name} of {Id}", hour, terms.Aggregate(new LinearSum().Add(-limit), (sum, term) => sum.Add(term)));
}
