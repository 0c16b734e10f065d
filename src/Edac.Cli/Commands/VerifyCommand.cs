using System.CommandLine;
using Edac.Audit.Verify;

namespace Edac.Cli;

internal sealed class VerifyCommand : EdacCommand
{
    private const int LinesPerRule = 10;

    private readonly DayArgument _day = new();
    private readonly Argument<string> _folder = new("DIR") { Description = "The day's results folder." };
    private readonly Option<bool> _all =
        new("--all") { Description = $"List more than {LinesPerRule} findings a rule." };
    private readonly Option<bool> _json = new("--json") { Description = "Print every finding as JSON." };
    private readonly Option<int?> _threads = Flag.Count("--threads", "Threads to use [default: one a processor].");

    public VerifyCommand()
        : base(
            "verify",
            "Audits results against the market rules, without the optimiser.",
            "edac verify day.json results",
            "edac verify day.json results --json")
    {
        Add(_day);
        Add(_folder);
        Add(_all);
        Add(_json);
        Add(_threads);
    }

    public override ExitCode Execute(Invocation call)
    {
        var input = call.LoadDay(call.Get(_day));
        var results = Loading.LoadResults(call.Get(_folder));
        var hashes = results.InputHashes.Values.ToHashSet();
        if (hashes.Count > 0 && !hashes.SetEquals(input.InputHashes.Values))
        {
            call.Error.WriteLine("warning: the day's files are not the ones that these results were made from.");
        }

        var audit = Verifier.Verify(input.Day, results, call.Get(_threads));
        call.Out.Write(call.Get(_json) ? audit.ToJson() : audit.ToText(call.Get(_all) ? int.MaxValue : LinesPerRule));
        return audit.Passed ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
