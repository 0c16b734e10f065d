using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>A day and results that are offered as its own. Only their last pass is ever changed.</summary>
internal sealed record Folder(Day Day, DayResults Run)
{
    public PassResults Last => Run.Passes[^1];

    /// <summary>The last pass, matched to the day.</summary>
    public AuditedPass Match() => Run.Passes.Aggregate(
        (AuditedPass?)null, (earlier, pass) => AuditedPass.Match(Day, Run, pass, earlier, new Ledger(pass.Pass)))!;

    /// <summary>Each hour of the last pass, with its power flow.</summary>
    public AuditedHour[] Hours()
    {
        var pass = Match();
        var network = new DayNetwork(Day, pass.Edition);
        return
        [
            .. Day.Hours.Select((_, hour) =>
                new AuditedHour(pass, hour, network, Last.Flows.Where(row => row.Hour == hour + 1))),
        ];
    }

    public Folder With(PassResults last) => this with { Run = Run with { Passes = [.. Run.Passes.SkipLast(1), last] } };

    public Folder With(Generator unit) =>
        this with { Day = Day with { Generators = [.. Day.Generators.Select(own => own.Id == unit.Id ? unit : own)] } };

    /// <param name="hour">From 0.</param>
    public Folder With(int hour, SystemHour given) =>
        this with { Day = Day with { Hours = [.. Day.Hours.Select((own, at) => at == hour ? given : own)] } };

    /// <summary>As if the run had been told to end after an earlier pass.</summary>
    public Folder UpTo(int pass) => pass == Run.Passes.Count ? this : this with
    {
        Run = Run with { Passes = [.. Run.Passes.Take(pass)], TotalCost = null, Settlement = [], Money = null },
    };

    /// <summary>Its price then differs from its bus's, and its MW move flows of their own.</summary>
    public bool CanBeLost(Resource resource) => Day.Contingencies.Any(each => each.Resources.Contains(resource.Id));
}
