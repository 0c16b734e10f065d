using Edac.Highs;

namespace Edac.Cli.Tests;

/// <summary>UnitCommitment.jl's problem with the commitments given, as a linear program.</summary>
internal sealed class UcjlDispatch
{
    private const double ToleranceMw = 1e-4;
    private const double NearlyFull = 0.01;

    private readonly LinearModel _model = new();
    private readonly Dictionary<(int Hour, int Line), Term> _overflowMw = [];
    private readonly UcjlFlows _flows;
    private readonly UcjlSchedule _schedule;
    private readonly Term[][] _shedMw;
    private List<UcjlFlows.Reading> _limitsToAdd;
    private Basis? _basis;

    public UcjlDispatch(UcjlSchedule given, UcjlFlows flows)
    {
        var instance = given.Instance;
        _flows = flows;
        _schedule = given with { Days = [.. given.Units.Select(own => Columns(own.Unit, own.Day.IsOn))] };
        _shedMw = Array.ConvertAll(
            instance.LoadMw, loads => Array.ConvertAll(loads, mw => Column(mw, instance.SheddingPenalty)));
        Require(_schedule.Rules);
        for (var hour = 0; hour < instance.Hours; hour++)
        {
            _model.AddRow(NextKey, Weighted(hour, [.. Enumerable.Repeat(1.0, instance.BusCount)]), 0, 0);
        }

        _limitsToAdd = [.. flows.Worst(given.InjectionsMw([])).Where(at => at.OverflowMw > -NearlyFull * at.LimitMw)];
    }

    private long NextKey => _model.ColumnCount + _model.RowCount;

    public double LeastCost()
    {
        while (true)
        {
            var solution = Solver.SolveLp(_model, new LpOptions { Start = _basis })!;
            var (values, injectionMw) = (solution.ColumnValues, _schedule.InjectionsMw(solution.ColumnValues));
            double[][] withShedMw =
                [.. injectionMw.Zip(_shedMw, (own, shed) => own.Zip(shed, (a, b) => a + b.ValueIn(values)).ToArray())];
            var limits = _limitsToAdd.Count > 0 ? _limitsToAdd : [.. _flows.Worst(withShedMw).Where(at =>
                at.OverflowMw > ToleranceMw + _overflowMw.GetValueOrDefault((at.Hour, at.Line)).ValueIn(values))];
            (_basis, _limitsToAdd) = (solution.Basis, []);
            if (limits.Count == 0)
            {
                return _schedule.CommitmentCost + solution.Objective;
            }

            limits.ForEach(AddLimit);
        }
    }

    public double LeastCostInLaterVersions()
    {
        Require(_schedule.Units.SelectMany(own => own.Unit.LaterRules(own.Day)));
        return LeastCost();
    }

    private Term Column(double upper, double cost = 0) => upper > 0 ? _model.AddColumn(NextKey, 0, upper, cost) : 0;

    private UcjlUnitDay Columns(UcjlUnit unit, bool[] on)
    {
        Term[] Hourly() => Array.ConvertAll(on, isOn => Column(isOn ? unit.MaxMw - unit.MinMw : 0));
        var day = new UcjlUnitDay(on, Hourly(), Hourly());
        foreach (var mw in day.AboveMinMw.Where(mw => !mw.IsConstant))
        {
            var sum = new LinearSum().Add(mw, -1);
            unit.Segments.ForEach(segment => sum.Add(Column(segment.WidthMw, segment.Price)));
            _model.AddRow(NextKey, sum, 0, 0);
        }

        return day;
    }

    private void Require(IEnumerable<UcjlRule> rules)
    {
        foreach (var rule in rules)
        {
            _model.RequireAtMost(NextKey, rule.Excess, 0);
        }
    }

    private void AddLimit(UcjlFlows.Reading at)
    {
        if (!_overflowMw.TryGetValue((at.Hour, at.Line), out var overflowMw))
        {
            overflowMw = Column(double.PositiveInfinity, UcjlInstance.OverflowPenalty);
            _overflowMw[(at.Hour, at.Line)] = overflowMw;
        }

        var sum = new LinearSum().Add(Weighted(at.Hour, _flows.Factors(at)), Math.Sign(at.Mw)).Add(overflowMw, -1);
        _model.AddRow(NextKey, sum, double.NegativeInfinity, at.LimitMw);
    }

    private LinearSum Weighted(int hour, double[] byBus)
    {
        var sum = new LinearSum();
        foreach (var (bus, factor) in byBus.Index())
        {
            sum.Add(_shedMw[hour][bus], factor).Add(-_schedule.Instance.LoadMw[hour][bus], factor);
        }

        foreach (var (unit, day) in _schedule.Units.Where(own => own.Day.IsOn[hour]))
        {
            sum.Add(unit.MinMw, byBus[unit.Bus]).Add(day.AboveMinMw[hour], byBus[unit.Bus]);
        }

        return sum;
    }
}
