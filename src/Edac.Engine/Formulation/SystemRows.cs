using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>A limit on the system as a whole, which a violation variable relaxes at a price (4.6.2.6).</summary>
/// <param name="Flow">Set for a transmission or contingency limit.</param>
/// <param name="Tightened">Set where its row counts the room as used while the unit is off.</param>
internal sealed record SystemLimit(
    Label Label,
    LimitKind Kind,
    LimitSense Sense,
    double LimitMw,
    FlowLimit? Flow = null,
    SoleUnitLimit? Tightened = null);

/// <param name="ValueMw">Without the violation.</param>
/// <param name="ShadowPrice">Dollars saved per MW of relaxation.</param>
internal sealed record LimitOutcome(SystemLimit Limit, double ValueMw, double ViolationMw, double ShadowPrice);

/// <summary>A limit's row in the program.</summary>
/// <param name="ConstantMw">The part of the limit's quantity that stands in no column.</param>
internal sealed record SystemRow(SystemLimit Limit, int Row, double ConstantMw, LinearSum ViolationMw);

/// <summary>Adds the system's limits to a program with their violation variables, and reads them back.</summary>
internal sealed class SystemRows(LinearModel program, ViolationPrices prices)
{
    private readonly List<SystemRow> _rows = [];

    public IReadOnlyList<SystemRow> Rows => _rows;

    /// <returns>The violation.</returns>
    public LinearSum Add(SystemLimit limit, LinearSum valueMw)
    {
        var violation = AddViolation(limit.Label.Violation, limit.Kind);
        var row = limit.Sense == LimitSense.Max
            ? program.AddRow(limit.Label, valueMw.Add(violation, -1), double.NegativeInfinity, limit.LimitMw)
            : program.AddRow(limit.Label, valueMw.Add(violation), limit.LimitMw, double.PositiveInfinity);
        _rows.Add(new SystemRow(limit, row, valueMw.Constant, violation));
        return violation;
    }

    /// <summary>A column for each of the kind's steps, and one with the label itself for all beyond them.</summary>
    /// <returns>Their sum.</returns>
    public LinearSum AddViolation(Label label, LimitKind kind)
    {
        var violation = new LinearSum();
        foreach (var (index, step) in prices.StepsOf(kind).Laminations.Index())
        {
            violation.Add(program.AddColumn(label with { Step = index + 1 }, 0, step.WidthMw, step.Price));
        }

        return violation.Add(program.AddColumn(label, 0, double.PositiveInfinity, prices[kind]));
    }

    public LimitOutcome[] Read(LpSolution solution) => [.. _rows.Select(entry =>
    {
        var sign = entry.Limit.Sense == LimitSense.Max ? 1 : -1;
        var violationMw = Math.Max(0, entry.ViolationMw.ValueIn(solution.ColumnValues));
        var valueMw = solution.RowValues[entry.Row] + entry.ConstantMw + (sign * violationMw);
        // Where its first step is free, a solution may hold more of a violation than the limit needs.
        violationMw = prices.CostOf(entry.Limit.Kind, violationMw) > 0
            ? violationMw
            : Math.Clamp(sign * (valueMw - entry.Limit.LimitMw), 0, violationMw);
        return new LimitOutcome(entry.Limit, valueMw, violationMw, Math.Max(0, -sign * solution.RowDuals[entry.Row]));
    })];
}
