using System.CommandLine;
using Edac.Audit.Explain;
using Edac.Formats;
using Edac.Market;

namespace Edac.Cli;

internal sealed class ExplainCommand : ClearedDayCommand
{
    private readonly Option<string?> _bus = new("--bus")
    {
        HelpName = "B",
        Description = "The bus whose price to explain. A day with one bus needs only --hour.",
    };

    private readonly Option<int?> _hour = Flag.Count("--hour", "The hour of that price, from 1.");

    private readonly Option<string?> _resource = new("--resource")
    {
        HelpName = "R",
        Description = "The generator, load or transaction whose day to explain.",
    };

    private readonly Option<string?> _pass = Flag.Choice("--pass", "The pass. [default: last]", "1", "2", "3");
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON for a script to read." };

    public ExplainCommand()
        : base(
            "explain",
            "Say why a bus has its price, or a resource its schedule.",
            "edac explain day.json results --bus City --hour 3",
            "edac explain day.json results --resource GAS --json")
    {
        foreach (var option in new Option[] { _bus, _hour, _resource, _pass, _json })
        {
            Add(option);
        }

        Validators.Add(given =>
        {
            var (bus, hour, resource) = (Has(_bus), Has(_hour), Has(_resource));
            if (resource ? bus || hour : !hour)
            {
                given.AddError("Give --bus and --hour for a price, or --resource alone for a schedule.");
            }

            bool Has(Option option) => given.GetResult(option) is not null;
        });
    }

    protected override ExitCode Tell(Invocation call, Day day, DayResults results, string folder)
    {
        var pass = call.Get(_pass) is { } number ? int.Parse(number) : results.Passes.Count;
        if (pass > results.Passes.Count)
        {
            throw new CommandException($"{folder} has no Pass {pass}: the run ended at Pass {results.Passes.Count}.");
        }

        var cleared = new ClearedDay(day, results with { Passes = [.. results.Passes.Take(pass)] });
        IExplanation explanation = call.Get(_resource) is { } id
            ? new ResourceExplanation(
                cleared,
                cleared.FindResource(id) ?? throw Unknown("resource", id, cleared.Resources.Select(item => item.Id)))
            : new PriceExplanation(cleared, Bus(call, cleared), Hour(call, day));
        call.Out.Write(call.Get(_json) ? explanation.ToJson() : explanation.ToDocument().ToText());
        return ExitCode.Done;
    }

    private int Bus(Invocation call, ClearedDay cleared) => call.Get(_bus) is { } id
        ? cleared.FindBus(id) ?? throw Unknown("bus", id, cleared.Day.Buses.Select(bus => bus.Id))
        : cleared.Day.Buses.Count == 1 ? 0
        : throw new CommandException($"Give --bus: the day has {cleared.Day.Buses.Count:N0} buses.");

    private int Hour(Invocation call, Day day) => call.Get(_hour) is { } hour && hour <= day.HourCount
        ? hour - 1
        : throw new CommandException($"--hour must be from 1 to {day.HourCount}, not {call.Get(_hour)}.");

    private static CommandException Unknown(string noun, string id, IEnumerable<string> known) =>
        new($"the day has no {noun} {Spelling.Quote(id)}{Spelling.DidYouMean(Spelling.Nearest(id, known))}");
}
