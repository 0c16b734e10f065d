using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Proof;

/// <summary>
/// The multipliers with which a resource's day is the best in each hour by itself. They are the duals of its own small
/// program: what could it gain at the pass's prices by any change that keeps the rules that bind it? The pass's own
/// program cannot give them, since it states those rules in many tightened forms.
/// </summary>
internal static class ResourceMultipliers
{
    /// <summary>The programs are independent, and are solved together only because a call to HiGHS is dear.</summary>
    private const int ResourcesPerProgram = 40;

    /// <summary>
    /// With a little room in each rule, the duals are the least that will do: what relaxing it gains.
    /// </summary>
    private const double RoomMw = 1e-5;

    private const double LeastPrice = 5e-7;

    /// <param name="earlier">The pass before, by which Pass 2 reprices.</param>
    /// <param name="steamPrice">
    /// By generator and hour, a pseudo-unit's own prices at its two buses, where they are not those buses' LMPs.
    /// </param>
    public static List<MultiplierRow> Of(
        Day day,
        IReadOnlyList<AdjustmentRow> adjustments,
        PassResults pass,
        PassResults? earlier,
        Workers workers,
        Func<int, int, (double Own, double Steam)>? steamPrice = null)
    {
        var resources = ScheduledResource.All(day, adjustments, pass, earlier, steamPrice).ToArray();
        var groups = workers.Map(resources.Length, at => (resources[at], Rules: BindingRules.Of(resources[at])))
            .Where(each => each.Rules.Count > 0).Chunk(ResourcesPerProgram).ToArray();
        var rows = workers.Map(groups.Length, at => Solve(groups[at]).ToArray());
        return [.. rows.SelectMany(group => group).OrderBy(row => row.Hour)];
    }

    private static IEnumerable<MultiplierRow> Solve((ScheduledResource Resource, List<BindingRule> Rules)[] resources)
    {
        var program = new LinearModel();
        var rows = new List<(int Row, MultiplierRow Multiplier)>();
        foreach (var (resource, rules) in resources)
        {
            var changes = new HourChange?[resource.Rows.Count];
            foreach (var rule in rules)
            {
                var use = new LinearSum();
                foreach (var term in rule.Terms)
                {
                    var change = changes[term.Hour] ??= new HourChange(program, resource, term.Hour, rules);
                    use.Add(change.Energy, term.Energy).Add(change.Charge, term.Charge)
                        .Add(change.TenMinute, term.TenMinute).Add(change.ThirtyMinute, term.ThirtyMinute);
                }

                var row = program.AddRow(program.RowCount, use, double.NegativeInfinity, RoomMw);
                rows.Add((row, new MultiplierRow(rule.Hour + 1, resource.Resource.Id, rule.Rule, 0)));
            }
        }

        var duals = Solver.SolveLp(program, new LpOptions())!.RowDuals;
        return rows.Select(each => each.Multiplier with { Price = -duals[each.Row] })
            .Where(multiplier => multiplier.Price > LeastPrice);
    }
}
