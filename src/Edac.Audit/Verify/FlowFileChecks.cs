using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The flows, loadings and voltages in a pass's files, against a fresh power flow.</summary>
internal sealed class FlowFileChecks(AuditedPass pass)
{
    private readonly ILookup<int, FlowRow> _flows = pass.Results.Flows.ToLookup(row => row.Hour - 1);
    private readonly ILookup<int, VoltageRow> _voltages = pass.Results.Voltages.ToLookup(row => row.Hour - 1);
    private readonly ILookup<int, InterfaceFlowRow> _interfaces =
        pass.Results.InterfaceFlows.ToLookup(row => row.Hour - 1);

    public IEnumerable<FlowRow> Flows(int hour) => _flows[hour];

    public void Run(int hour, HourFlow flow, Ledger ledger)
    {
        var (network, state) = (flow.Grid.Network, flow.State);
        var allowanceMw = (2 * pass.SumAllowanceMw) + (flow.IsAc ? Tolerance.AcFlowMw : 0);
        var allowanceMva = allowanceMw + (flow.IsAc ? Tolerance.AcFlowMvar : 0);
        var branchIds = network.Branches.Select(branch => branch.Id);
        foreach (var (index, row) in Match("flows.csv", _flows, row => row.Branch, branchIds))
        {
            var branch = network.Branches[index];
            Equal(row.Branch, new Figure("mw", row.Mw), state.FromMw[index], allowanceMw);
            Equal(row.Branch, new Figure("mvar", row.Mvar, Unit.Mvar), state.FromMvar[index], allowanceMva);
            Loading(row.Branch, "loading_pct", row.LoadingPct, flow.Screening.LoadingPct[index], branch.NormalMva);
            if (row.ShiftDeg is { } shiftDeg && !branch.IsShiftChosen)
            {
                Equal(row.Branch, new Figure("shift_deg", shiftDeg, Unit.Plain), branch.ShiftDeg, Tolerance.Rounding);
            }

            if (!pass.IsLast)
            {
                continue;
            }

            // Where both ends are equally loaded either may be read, and they differ by the branch's losses.
            var endsMva = Math.Abs(state.FromMw[index] + state.ToMw[index]) +
                Math.Abs(state.FromMvar[index] + state.ToMvar[index]);
            var worstPct = flow.Screening.WorstLoadingPct[index];
            var worst = (flow.Screening.WorstContingency[index], index);
            var ratingMva = network.ContingencyRatingsMva.GetValueOrDefault(worst, branch.EmergencyMva);
            Loading(row.Branch, "worst_loading_pct", row.WorstLoadingPct, worstPct, ratingMva, endsMva);
        }

        var interfaceIds = network.Interfaces.Select(each => each.Id);
        foreach (var (index, row) in Match("interface_flows.csv", _interfaces, row => row.Interface, interfaceIds))
        {
            var weight = network.Interfaces[index].Terms.Sum(term => Math.Abs(term.Coefficient));
            var freshMw = flow.Grid.Read(state, new FlowKey(IsInterface: true, index)).Mw;
            Equal(row.Interface, new Figure("mw", row.Mw), freshMw, Tolerance.Mw + (weight * allowanceMw));
            var (least, most) = (row.MinMw ?? double.NegativeInfinity, row.MaxMw ?? double.PositiveInfinity);
            Equal(row.Interface, new Figure("min_mw", least), network.Interfaces[index].MinMw, Tolerance.Mw);
            Equal(row.Interface, new Figure("max_mw", most), network.Interfaces[index].MaxMw, Tolerance.Mw);
        }

        var busIds = network.Buses.Select(bus => bus.Id);
        foreach (var (index, row) in Match("voltages.csv", _voltages, row => row.Bus, busIds))
        {
            Equal(row.Bus, new Figure("vm_pu", row.VmPu ?? 0, Unit.Plain), state.VmPu[index], Tolerance.VoltagePu);
            Equal(row.Bus, new Figure("va_deg", row.VaDeg ?? 0, Unit.Plain), state.VaDeg[index], Tolerance.AngleDeg);
        }

        void Equal(string id, Figure reported, double fresh, double allowance) =>
            ledger.Equal(Rule.PowerFlow, new Place(id, hour), reported, fresh, allowance);

        void Loading(string id, string column, double? pct, double freshPct, double ratingMva, double moreMva = 0) =>
            Equal(
                id,
                new Figure(column, pct ?? 0, Unit.Percent),
                double.IsNaN(freshPct) ? 0 : freshPct,
                Tolerance.Rounding + (100 * (allowanceMva + moreMva) / ratingMva));

        IEnumerable<(int Index, T Row)> Match<T>(
            string file, ILookup<int, T> rows, Func<T, string> id, IEnumerable<string> ids)
            where T : class => new RowGrid(ledger, hour, hourCount: 1)
                .Arrange(file, rows[hour], [.. ids], row => (hour + 1, id(row)))[0]
                .Index().Where(row => row.Item is not null);
    }
}
