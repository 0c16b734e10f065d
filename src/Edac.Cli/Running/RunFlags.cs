using System.CommandLine;
using Edac.Engine;
using Edac.Market;

namespace Edac.Cli;

/// <summary>The options that <c>run</c> and <c>batch</c> share.</summary>
internal sealed class RunFlags
{
    private readonly Option<double?> _gap = Flag.Number(
        "--gap", "G", "Proven distance from the optimum at which a pass stops; 0.001 is 0.1%.",
        "a number from 0 to 1", gap => gap is >= 0 and <= 1);

    private readonly Option<double?> _timeLimit = Flag.Number(
        "--time-limit", "S", "Seconds for the whole of a day's run, from reading to the report.",
        "a number of seconds above 0", seconds => seconds > 0);

    private readonly Option<int?> _maxRounds = Flag.Count(
        "--max-rounds", $"Rounds of the security loop in each pass. [default: {RunOptions.DefaultMaxRounds}]");

    private readonly Option<int?> _threads = Flag.Count(
        "--threads", "Cores that a run may use. The results do not depend on it.");

    private readonly Option<string?> _powerFlow = Flag.Choice(
        "--power-flow", "The power flow of the security assessment.", "ac", "dc");

    private readonly Option<string?> _losses = Flag.Choice(
        "--losses", "Loss factors from the power flow, or as the day gives them.", "computed", "fixed");

    private readonly Option<string?> _passes = Flag.Choice(
        "--passes", "The last pass to run. Only Pass 3 gives a schedule of record. [default: 3]", "1", "2", "3");

    private readonly Option<string?> _strategy = Flag.Choice(
        "--strategy", "plain hands HiGHS the whole model: slower, and a second opinion. [default: fast]",
        "fast", "plain");

    private readonly Option<string?> _previous = Flag.Path(
        "--previous", "DIR", "The results of the day before, which give the initial state.");

    private readonly Option<bool> _failOnViolation = new("--fail-on-violation")
    {
        Description = "Exit with 1 if the last pass violates a limit. The results are still written.",
    };

    private readonly Option<bool> _strict = new("--strict")
    {
        Description = "Treat any warning about the input as an error, and solve nothing.",
    };

    private readonly Option<bool> _hullPrices = new("--hull-prices")
    {
        Description = "Also write convex hull prices, and the settlement at them, in the folder hull.",
    };

    private readonly Option<bool> _xlsx = new("--xlsx")
    {
        Description = "Also write the results as one workbook, results.xlsx.",
    };

    public RunFlags(Command command)
    {
        Option[] all =
        [
            _gap, _timeLimit, _maxRounds, _threads, _powerFlow, _losses, _passes, _strategy, _hullPrices, _xlsx,
            _previous, _strict, _failOnViolation,
        ];
        Array.ForEach(all, command.Add);
    }

    public int? Threads(Invocation call) => call.Get(_threads);

    public string? PreviousFolder(Invocation call) => call.Get(_previous);

    public RunChoices Choices(Invocation call) => new(
        call.Get(_gap),
        call.Get(_timeLimit),
        call.Get(_powerFlow) switch { "ac" => PowerFlowKind.Ac, "dc" => PowerFlowKind.Dc, _ => null },
        call.Get(_losses) switch { "computed" => LossMode.Computed, "fixed" => LossMode.Fixed, _ => null },
        int.Parse(call.Get(_passes) ?? "3"),
        call.Get(_strategy) == "plain" ? Strategy.Plain : Strategy.Fast,
        call.Get(_failOnViolation))
    {
        Strict = call.Get(_strict),
        HullPrices = call.Get(_hullPrices),
        MaxRounds = call.Get(_maxRounds),
        WritesWorkbook = call.Get(_xlsx),
    };
}
