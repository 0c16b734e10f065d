using System.CommandLine;
using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Cli;

internal sealed class VerifyCommand : ClearedDayCommand
{
    private const int LinesPerRule = 10;

    private readonly Option<bool> _all =
        new("--all") { Description = $"List more than {LinesPerRule} findings a rule." };
    private readonly Option<bool> _json = new("--json") { Description = "Print every finding as JSON." };
    private readonly Option<int?> _threads = Flag.Count("--threads", "Threads to use. [default: one to a core]");
    private readonly Option<string?> _previous = Flag.Path(
        "--previous", "DIR", "The results of the day before, at whose end the run must have begun.");

    public VerifyCommand()
        : base(
            "verify",
            "Audit results against the market rules, without the optimiser.",
            "edac verify day.json results",
            "edac verify day.json results --json")
    {
        Add(_all);
        Add(_json);
        Add(_threads);
        Add(_previous);
    }

    protected override int? Threads(Invocation call) => call.Get(_threads);

    protected override ExitCode Tell(Invocation call, Day day, DayResults results, string folder)
    {
        var began = call.Get(_previous) is { } previous ? PreviousDay.Continue(day, previous, warnings: []) : day;
        var audit = Verifier.Verify(began, results, Threads(call));
        call.Out.Write(call.Get(_json) ? audit.ToJson() : audit.ToText(call.Get(_all) ? int.MaxValue : LinesPerRule));
        return audit.Passed ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
