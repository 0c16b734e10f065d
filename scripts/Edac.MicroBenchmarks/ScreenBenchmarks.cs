using BenchmarkDotNet.Attributes;
using Edac.Grid;

namespace Edac.MicroBenchmarks;

/// <summary>Every branch against the loss of every other.</summary>
public class ScreenBenchmarks
{
    /// <summary>An unrated branch would not be screened, so it gets a rating this far above its flow.</summary>
    private const double HeadroomMva = 500;

    private static readonly ScreenOptions Options = new(MostPerFacility: 10);

    private Network _network = null!;
    private Contingency[] _contingencies = [];
    private HourGrid _grid = null!;
    private FlowState _state = null!;

    [Params("case_ACTIVSg2000", "case9241pegase")]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var flowCase = Cases.Read(Case);
        _state = Cases.Converged(flowCase.Solve(CaseMethod.AcWithoutMvarLimits, out _));
        _network = flowCase.Network with { Branches = [.. flowCase.Network.Branches.Select(Rated)] };
        _contingencies = [.. _network.Branches.Select((branch, index) => new Contingency(branch.Id, [index]))];
        FirstScreen();
    }

    /// <summary>With the factorisation, the search for islanding and the outage factors.</summary>
    [Benchmark]
    public Screening FirstScreen() => (_grid = new GridModel([_network], _contingencies)[0]).Screen(_state, Options);

    [Benchmark]
    public Screening LaterScreen() => _grid.Screen(_state, Options);

    [Benchmark]
    public Screening WorstLoadings() => _grid.Screen(_state, Options with { WantWorstLoadings = true });

    private Branch Rated(Branch branch, int index)
    {
        var ratingMva = double.IsFinite(branch.NormalMva)
            ? branch.NormalMva
            : Math.Abs(_state.FromMw[index]) + HeadroomMva;
        return branch with { NormalMva = ratingMva, EmergencyMva = ratingMva };
    }
}
