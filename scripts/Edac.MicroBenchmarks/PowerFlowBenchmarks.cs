using BenchmarkDotNet.Attributes;
using Edac.Grid;

namespace Edac.MicroBenchmarks;

public class PowerFlowBenchmarks
{
    private PowerFlowCase _case = null!;
    private HourGrid _grid = null!;
    private FlowState _lastRound = null!;

    [Params("case_ACTIVSg2000", "case2869pegase")]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _case = Cases.Read(Case);
        _grid = new GridModel([_case.Network], [])[0];
        var lighter = _case.Point with { InjectionMw = [.. _case.Point.InjectionMw.Select(mw => 0.98 * mw)] };
        _lastRound = Cases.Converged(_grid.Solve(lighter, FlowMethod.Ac));
    }

    /// <summary>
    /// What MATPOWER's runpf does, and the loss factors too: from the file's voltages, with no MVAr limits, and with
    /// nothing kept from the call before.
    /// </summary>
    [Benchmark]
    public FlowState AcFromTheFile() => Cases.Converged(_case.Solve(CaseMethod.AcWithoutMvarLimits, out _));

    /// <summary>
    /// As in a round of the security loop: with MVAr limits, from a state 2% away, the ordering kept.
    /// </summary>
    [Benchmark]
    public FlowState AcFromTheLastRound() => Cases.Converged(_grid.Solve(_case.Point, FlowMethod.Ac, _lastRound));
}
