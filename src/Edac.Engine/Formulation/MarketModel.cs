using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>How a generator enters a model: by its rules with some hours fixed, or else as a mix of plans.</summary>
internal readonly record struct UnitChoice(bool?[] Status, IReadOnlyList<UnitPlan>? Plans = null)
{
    public static UnitChoice Fixed(bool[] pattern) => new(Array.ConvertAll(pattern, on => (bool?)on));
}

/// <summary>A pass's model: one block for each resource, and the rows that couple them.</summary>
internal sealed class MarketModel
{
    private readonly ModelParts _parts;
    private readonly HourLinearisation[] _network;
    private readonly UnitChoice[] _choices;
    private readonly SystemRows _rows;
    private readonly BalanceTerms[] _balance;
    private readonly LinearSum[] _heldReserveMw;

    // By generator: its commitments by hour or, for a mix, its plans' weights.
    private readonly Term[][] _decisions;

    /// <summary>With a binary for each commitment that the status leaves open.</summary>
    public MarketModel(PassDefinition pass, HourLinearisation[] network, bool?[][] status)
        : this(pass, network, Array.ConvertAll(status, hours => new UnitChoice(hours)))
    {
    }

    public MarketModel(PassDefinition pass, HourLinearisation[] network, UnitChoice[] choices)
    {
        (_parts, _network, _choices) = (new ModelParts(pass), network, choices);
        _rows = new SystemRows(Program, pass.Day.ViolationPrices);
        _decisions = [.. choices.Select((choice, unit) => choice.Plans is { } plans
            ? UnitPlan.AddMix(_parts, unit, plans)
            : new GeneratorBlock(_parts, unit, pass.Limits.Units[unit], choice.Status).Status.On)];
        for (var load = 0; load < pass.Day.Loads.Count; load++)
        {
            LoadRules.Add(_parts, load);
        }

        for (var storage = 0; storage < pass.Day.Storage.Count; storage++)
        {
            StorageRules.Add(_parts, storage);
        }

        var transactions = new TransactionTerms[pass.HourCount][];
        (_balance, _heldReserveMw) = (new BalanceTerms[pass.HourCount], new LinearSum[pass.HourCount]);
        for (var hour = 0; hour < pass.HourCount; hour++)
        {
            transactions[hour] = TransactionRules.Add(_parts, hour);
            var rules = new NetworkRules(_parts, hour, network[hour]);
            _balance[hour] = rules.AddBalance(_rows);
            _heldReserveMw[hour] = ReserveRequirementRules.Add(_parts, _rows, hour);
            rules.AddFlowLimits(_rows);
            IntertieRules.AddLimits(pass.Day, _rows, hour, transactions[hour]);
            IntertieRules.AddNetImportRamp(pass.Day, _rows, hour, transactions);
        }
    }

    public PassDefinition Pass => _parts.Pass;

    public LinearModel Program => _parts.Program;

    /// <summary>The model with every open commitment a binary, and the rows that help a MIP solver.</summary>
    public static MarketModel ForSearch(PassDefinition pass, HourLinearisation[] network, bool?[][] status)
    {
        var model = new MarketModel(pass, network, status);
        for (var hour = 0; hour < pass.HourCount; hour++)
        {
            CapacityCover.Add(
                model._parts, hour, network[hour], OnOf, model._balance[hour], model._heldReserveMw[hour]);

            Term OnOf(int unit) => model._decisions[unit][hour];
        }

        return model;
    }

    /// <summary>The weights of a mix's plans, in their order.</summary>
    public double[] PlanWeights(int unit, double[] columnValues)
    {
        var others = Array.ConvertAll(_decisions[unit], weight => weight.ValueIn(columnValues));
        return [1 - others.Sum(), .. others];
    }

    public double[] Commitment(int unit, double[] columnValues)
    {
        if (_choices[unit].Plans is not { } plans)
        {
            return Array.ConvertAll(_decisions[unit], on => on.ValueIn(columnValues));
        }

        var commitment = new double[Pass.HourCount];
        foreach (var (plan, weight) in plans.Zip(PlanWeights(unit, columnValues)))
        {
            for (var hour = 0; weight != 0 && hour < commitment.Length; hour++)
            {
                commitment[hour] += plan.On[hour] ? weight : 0;
            }
        }

        return commitment;
    }

    /// <summary>The commitments of an integer solution.</summary>
    public bool[][] Patterns(double[] columnValues) =>
        [.. _choices.Select((_, unit) => Array.ConvertAll(Commitment(unit, columnValues), on => on > 0.5))];

    /// <summary>
    /// A start for a MIP: the commitments as given, and every other binary left for HiGHS to complete.
    /// </summary>
    public double[] StartFrom(bool[][] patterns)
    {
        var values = new double[Program.ColumnCount];
        foreach (var column in Program.IntegerColumns)
        {
            var label = Label.FromKey(Program.ColumnKeys[column]);
            values[column] = label.Family != Family.On ? 0.5 : patterns[label.Owner][label.Hour] ? 1 : 0;
        }

        return values;
    }

    /// <summary>Those whose levels keep to their ramp rows only because the ranges were filled out of order.</summary>
    public HashSet<int> ResourcesOffTheirRampRanges(double[] columnValues) =>
        [.. _parts.LazyChoices.Where(row => !row.IsMetBy(columnValues)).Select(row => row.Resource)];

    public Outcome Read(LpSolution solution)
    {
        var (values, prices) = (solution.ColumnValues, Pass.Day.ViolationPrices);
        var limits = _rows.Read(solution);
        var shortageMw = Array.ConvertAll(_balance, hour => Math.Max(0, hour.Shortage.ValueIn(values)));
        var surplusMw = Array.ConvertAll(_balance, hour => Math.Max(0, hour.Surplus.ValueIn(values)));
        return new Outcome
        {
            Objective = solution.Objective,
            ViolationCost = shortageMw.Sum(mw => prices.CostOf(LimitKind.Shortage, mw))
                + surplusMw.Sum(mw => prices.CostOf(LimitKind.Surplus, mw))
                + limits.Sum(limit => prices.CostOf(limit.Limit.Kind, limit.ViolationMw)),
            PositiveCosts = _parts.PositiveCosts.ValueIn(values),
            Schedule = ReadSchedule(values),
            ShortageMw = shortageMw,
            SurplusMw = surplusMw,
            Limits = limits,
            Basis = solution.Basis,
            Prices =
                new Prices(Pass.Day, _network, Array.ConvertAll(_balance, hour => solution.RowDuals[hour.Row]), limits),
            LaminationMw = _parts.Laminations.ToDictionary(
                step => (step.Unit, step.Hour, step.Lamination), step => step.Mw.ValueIn(values)),
        };
    }

    private Schedule ReadSchedule(double[] values)
    {
        var mw = Array.ConvertAll(Pass.Resources, _ => new double[Pass.HourCount * Schedule.UseCount]);
        var injectionMw = Array.ConvertAll(Pass.FixedInjectionMw, hour => hour.ToArray());
        for (var hour = 0; hour < Pass.HourCount; hour++)
        {
            foreach (var (resource, use, term) in _parts.Contributions[hour])
            {
                var value = term.ValueIn(values);
                mw[resource][Schedule.Slot(hour, use)] += value;
                injectionMw[hour][Pass.BusOf(resource, use)] += use < Use.Reserve10S ? value : 0;
            }
        }

        return new Schedule([.. _choices.Select((_, unit) => Commitment(unit, values))], mw, injectionMw);
    }
}
