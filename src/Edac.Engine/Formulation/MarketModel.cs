using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>How a generator enters a model: by its rules with some hours fixed, or else as a mix of plans.</summary>
internal readonly record struct UnitChoice(bool?[] Status, PlanMix? Mix = null)
{
    public static UnitChoice Fixed(bool[] pattern) => new(Array.ConvertAll(pattern, on => (bool?)on));
}

/// <summary>Commitments, with some binaries of ramp ranges and directions by label, that a search must leave.</summary>
/// <param name="Bound">No schedule with them costs less.</param>
internal sealed record Rejection(bool[][] Patterns, IReadOnlyDictionary<long, double> Held, double Bound);

/// <summary>How a model is used to choose commitments, and so what it holds beyond the market's own rows.</summary>
internal enum Search
{
    /// <summary>Nothing: its duals are the market's prices.</summary>
    None,

    /// <summary>The network's rows have <see cref="CommitmentTerms"/>.</summary>
    Relaxation,

    /// <summary>Those, and the rows that only help a MIP solver to its cuts.</summary>
    Mip,
}

/// <summary>A pass's model: one block for each resource, and the rows that couple them.</summary>
internal sealed class MarketModel
{
    private readonly ModelParts _parts;
    private readonly SystemRows _rows;

    // By generator: its commitments by hour or, for a mix, its edits' weights.
    private readonly Term[][] _decisions;

    public MarketModel(
        PassDefinition pass,
        HourLinearisation[] network,
        UnitChoice[] choices,
        Search search = Search.None)
    {
        (_parts, Network) = (new ModelParts(pass), network);
        _rows = new SystemRows(Program, pass.Day.ViolationPrices);
        _decisions = [.. choices.Select((choice, unit) => choice.Mix is { } mix
            ? mix.AddTo(_parts, unit)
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
        Hours = new NetworkRules[pass.HourCount];
        foreach (var hour in Enumerable.Range(0, pass.HourCount))
        {
            transactions[hour] = TransactionRules.Add(_parts, hour);
            Hours[hour] = new NetworkRules(_parts, _rows, hour, network[hour]);
            var heldReserveMw = ReserveRequirementRules.Add(_parts, _rows, hour);
            Hours[hour].AddLimits(
                search == Search.None ? null : new CommitmentTerms(_parts, hour, unit => choices[unit].Status[hour]));
            IntertieRules.AddLimits(pass.Day, _rows, hour, transactions[hour]);
            IntertieRules.AddNetImportRamp(pass.Day, _rows, hour, transactions);
            if (search == Search.Mip)
            {
                Term OnOf(int unit) => _decisions[unit][hour];
                CapacityCover.Add(_parts, hour, network[hour].Losses, OnOf, Hours[hour].Balances, heldReserveMw);
            }
        }
    }

    public PassDefinition Pass => _parts.Pass;

    public LinearModel Program => _parts.Program;

    public HourLinearisation[] Network { get; }

    public NetworkRules[] Hours { get; }

    public IReadOnlyList<SystemRow> Limits => _rows.Rows;

    /// <summary>The model with a binary for each commitment that the status leaves open.</summary>
    public static MarketModel ForSearch(
        PassDefinition pass,
        HourLinearisation[] network,
        bool?[][] status,
        IReadOnlyList<Rejection> rejected)
    {
        var choices = Array.ConvertAll(status, own => new UnitChoice(own));
        var model = new MarketModel(pass, network, choices, Search.Mip);
        var binaries = model.Program.IntegerColumns
            .ToDictionary(column => model.Program.ColumnKeys[column], column => new Term(column, 1, 0));
        var known = rejected.Where(own => own.Held.Keys.All(binaries.ContainsKey));
        foreach (var (index, (patterns, held, _)) in known.Index())
        {
            var differences = new LinearSum();
            var decisions = model._decisions.Zip(patterns).SelectMany(unit => unit.First.Zip(unit.Second));
            foreach (var (on, wasOn) in decisions.Concat(held.Select(own => (binaries[own.Key], own.Value > 0.5))))
            {
                differences.Add(wasOn ? 1 - on : on);
            }

            model.Program.RequireAtLeast(new Label(Family.Rejected, 0, 0, index + 1), differences, 1);
        }

        return model;
    }

    /// <summary>The weights of a mix's edits, in their order.</summary>
    public double[] PlanWeights(int unit, double[] columnValues) =>
        Array.ConvertAll(_decisions[unit], weight => weight.ValueIn(columnValues));

    /// <summary>The commitments of an integer solution.</summary>
    public bool[][] Patterns(double[] columnValues) =>
        Array.ConvertAll(_decisions, hours => Array.ConvertAll(hours, on => on.ValueIn(columnValues) > 0.5));

    /// <summary>
    /// By label: an integer solution's binaries for ramp ranges and directions. Null where it has none.
    /// </summary>
    public Dictionary<long, double>? Choices(double[] columnValues) => _parts.LazyChoices.Count == 0
        ? null
        : ColumnsOf(_parts.LazyChoices)
            .ToDictionary(column => Program.ColumnKeys[column], column => Math.Round(columnValues[column]));

    /// <summary>The rules that a solution keeps only because their binaries are not whole.</summary>
    public IEnumerable<LazyChoice> BrokenChoices(double[] columnValues) =>
        _parts.LazyChoices.Where(choice => !choice.IsMetBy(columnValues));

    /// <summary>By label: the values of some rules' binaries.</summary>
    public Dictionary<long, double> ValuesOf(IReadOnlySet<long> rules, double[] columnValues) =>
        ColumnsOf(_parts.LazyChoices.Where(choice => rules.Contains(choice.Key)))
            .ToDictionary(column => Program.ColumnKeys[column], column => Math.Round(columnValues[column]));

    /// <returns>False, with nothing changed, where some of the rules' binaries have no value.</returns>
    public bool TryHold(IEnumerable<LazyChoice> rules, IReadOnlyDictionary<long, double> choices)
    {
        var columns = ColumnsOf(rules).ToList();
        var areKnown = columns.TrueForAll(column => choices.ContainsKey(Program.ColumnKeys[column]));
        foreach (var column in areKnown ? columns : [])
        {
            Program.Fix(column, choices[Program.ColumnKeys[column]]);
        }

        return areKnown;
    }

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

    public Outcome Read(LpSolution solution)
    {
        var (values, prices) = (solution.ColumnValues, Pass.Day.ViolationPrices);
        var limits = _rows.Read(solution);
        var imbalances = Array.ConvertAll(Hours, hour => Array.ConvertAll(hour.Balances, balance =>
        {
            var shortMw = balance.Shortage.ValueIn(values) - balance.Surplus.ValueIn(values);
            return new Imbalance(Math.Max(0, shortMw), Math.Max(0, -shortMw));
        }));
        var duals = Array.ConvertAll(Hours, hour => new HourDuals(
            Array.ConvertAll(hour.Balances, balance => solution.RowDuals[balance.Row]),
            Array.ConvertAll(hour.CutRows, row => solution.RowDuals[row])));
        return new Outcome
        {
            Objective = solution.Objective,
            ViolationCost = limits.Sum(limit => prices.CostOf(limit.Limit.Kind, limit.ViolationMw))
                + imbalances.SelectMany(hour => hour).Sum(own =>
                    prices.CostOf(LimitKind.Shortage, own.ShortageMw)
                    + prices.CostOf(LimitKind.Surplus, own.SurplusMw)),
            PositiveCosts = _parts.PositiveCosts.ValueIn(values),
            IsLinear = Pass.IsLinear,
            Network = Network,
            Schedule = ReadSchedule(values),
            Imbalances = imbalances,
            Limits = limits,
            Basis = solution.Basis,
            CurvedCosts = solution.Gradients,
            Prices = new Prices(Pass, Network, duals, limits, solution.Gradients)
            {
                Commitments = _parts.CommitmentEntries.ToLookup(
                    entry => entry.Unit, entry => (entry.Hour, entry.Coefficient * solution.RowDuals[entry.Row])),
            },
            LaminationMw = _parts.Laminations.ToDictionary(
                step => (step.Unit, step.Hour, step.Lamination), step => step.Mw.ValueIn(values)),
        };
    }

    public Schedule ReadSchedule(double[] values)
    {
        var mw = Array.ConvertAll(Pass.Resources, _ => new double[Pass.HourCount * Schedule.UseCount]);
        for (var hour = 0; hour < Pass.HourCount; hour++)
        {
            foreach (var (resource, use, term) in _parts.Contributions[hour])
            {
                mw[resource][Schedule.Slot(hour, use)] += term.ValueIn(values);
            }
        }

        return new Schedule(
            [.. mw.Take(Pass.UnitCount).Select(own => Enumerable.Range(0, Pass.HourCount)
                .Select(hour => own[Schedule.Slot(hour, Use.Commitment)]).ToArray())],
            mw,
            Array.ConvertAll(Hours, hour => hour.Point.ValueIn(values)),
            Array.ConvertAll(Hours, hour => Array.ConvertAll(
                hour.Point.Links, link => link.Forward.ValueIn(values) - link.Backward.ValueIn(values))));
    }

    private static IEnumerable<int> ColumnsOf(IEnumerable<LazyChoice> choices) => choices
        .SelectMany(choice => choice.Binaries).Where(term => !term.IsConstant).Select(term => term.Column).Distinct();
}
