using System.CommandLine;
using System.CommandLine.Parsing;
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

    private readonly Option<int?> _hour = Flag.Count("--hour", "The hour of that price, limit or violation, from 1.");

    private readonly Option<string?> _reserve = Flag.Choice(
        "--reserve", "The class of reserve whose price to explain, at --bus or the reference bus.",
        "10s", "10n", "30r");

    private readonly Option<string?> _resource = new("--resource")
    {
        HelpName = "R",
        Description = "The generator, load, transaction, storage, link or phase shifter whose day to explain.",
    };

    private readonly Option<string?> _limit = new("--limit")
    {
        HelpName = "L",
        Description = "A branch, link, interface, region or intertie limit to explain, or a kind, as reserve_10s.",
    };

    private readonly Option<string?> _violation = new("--violation")
    {
        HelpName = "L",
        Description = "Explain the violations of that limit or kind, as shortage; with no name, all of them.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _contingency = new("--contingency")
    {
        HelpName = "C",
        Description = "Only the limit or violation after this contingency.",
    };

    private readonly Option<string?> _pass = Flag.Choice(
        "--pass", "The pass. [default: the last; for a violation, the last that has it]", "1", "2", "3");

    private readonly Option<bool> _json = new("--json") { Description = "Print JSON for a script to read." };

    public ExplainCommand()
        : base(
            "explain",
            "Say why a price, a schedule, a binding limit or a violation is what it is.",
            "edac explain day.json results --bus City --hour 3",
            "edac explain day.json results --resource GAS --json",
            "edac explain day.json results --reserve 10s --hour 3",
            "edac explain day.json results --limit North-City",
            "edac explain day.json results --violation shortage")
    {
        Option[] all = [_bus, _hour, _reserve, _resource, _limit, _violation, _contingency, _pass, _json];
        Array.ForEach(all, Add);
        Validators.Add(RequireOneQuestion);
    }

    protected override ExitCode Tell(Invocation call, Day day, DayResults results, string folder)
    {
        // A link's limits are its own, and are told with its day.
        var resource = call.Get(_resource)
            ?? day.Links.Select(link => link.Id).Except(LimitQuery.NamesIn(day))
                .FirstOrDefault(id => id == call.Get(_limit));
        var query = resource is null && (call.Parsed.GetResult(_violation) ?? call.Parsed.GetResult(_limit)) is not null
            ? Query(call, day)
            : null;

        // The balance is no limit that binds, and can only be violated.
        var asksViolation = query is not null
            && (call.Get(_limit) is null || query.Kind is LimitKind.Shortage or LimitKind.Surplus);
        var violating =
            asksViolation ? results.Passes.LastOrDefault(pass => pass.Violations.Any(query!.Matches)) : null;
        var pass = call.Get(_pass) is { } number ? int.Parse(number) : violating?.Pass ?? results.Passes.Count;
        if (pass > results.Passes.Count)
        {
            throw new CommandException($"{folder} has no Pass {pass}: the run ended at Pass {results.Passes.Count}.");
        }

        var cleared = new ClearedDay(day, results with { Passes = [.. results.Passes.Take(pass)] });
        var explanation = resource is not null ? OfResource(cleared, resource)
            : query is null ? OfPrice(call, cleared)
            : asksViolation ? new ViolationExplanation(cleared, query)
            : new LimitExplanation(cleared, query);
        call.Out.Write(call.Get(_json) ? explanation.ToJson() : explanation.ToDocument().ToText());
        return ExitCode.Done;
    }

    private static IExplanation OfResource(ClearedDay cleared, string id)
    {
        var day = cleared.Day;
        var shifters = ShifterExplanation.ShiftersOf(day).ToDictionary(branch => day.Branches[branch].Id);
        return cleared.FindResource(id) is { } resource ? new ResourceExplanation(cleared, resource)
            : day.Links.FirstOrDefault(link => link.Id == id) is { } found ? new LinkExplanation(cleared, found)
            : shifters.TryGetValue(id, out var shifter) ? new ShifterExplanation(cleared, shifter)
            : throw Unknown(
                "resource",
                id,
                [.. cleared.Resources.Select(item => item.Id), .. day.Links.Select(link => link.Id), .. shifters.Keys]);
    }

    private static CommandException Unknown(string noun, string id, IEnumerable<string> known) =>
        new($"the day has no {noun} {Spelling.Quote(id)}{Spelling.DidYouMean(Spelling.Nearest(id, known))}");

    private void RequireOneQuestion(CommandResult given)
    {
        bool Has(params Option[] options) => options.Any(option => given.GetResult(option) is not null);
        var isClear = Has(_resource) ? !Has(_bus, _hour, _reserve, _limit, _violation, _contingency)
            : Has(_limit, _violation) ? !Has(_bus, _reserve) && Has(_limit) != Has(_violation)
            : Has(_hour) && !Has(_contingency);
        if (!isClear)
        {
            given.AddError(
                "Give --bus and --hour for a price, with --reserve for that of reserve; --resource alone for a "
                + "schedule; or one of --limit and --violation, which may take --hour and --contingency.");
        }
    }

    private IExplanation OfPrice(Invocation call, ClearedDay cleared)
    {
        var (bus, hour) = (Bus(call, cleared), Hour(call, cleared.Day)!.Value);
        return call.Get(_reserve) is { } word
            ? new ReserveExplanation(cleared, Enum.Parse<Product>($"Reserve{word}", ignoreCase: true), bus, hour)
            : new PriceExplanation(cleared, bus, hour);
    }

    // The day's own names come before the kinds.
    private LimitQuery Query(Invocation call, Day day)
    {
        var contingency = call.Get(_contingency);
        if (contingency is not null && !day.Contingencies.Any(known => known.Id == contingency))
        {
            throw Unknown("contingency", contingency, day.Contingencies.Select(known => known.Id));
        }

        var name = call.Get(_limit) ?? call.Get(_violation);
        var kinds = Enum.GetValues<LimitKind>().ToDictionary(kind => ResultNames.Of(kind));
        return name is null || LimitQuery.NamesIn(day).Contains(name) ? new(null, name, contingency, Hour(call, day))
            : kinds.TryGetValue(name, out var kind) ? new(kind, null, contingency, Hour(call, day))
            : throw Unknown("limit", name, [.. LimitQuery.NamesIn(day), .. kinds.Keys]);
    }

    private int Bus(Invocation call, ClearedDay cleared) => call.Get(_bus) is { } id
        ? cleared.FindBus(id) ?? throw Unknown("bus", id, cleared.Day.Buses.Select(bus => bus.Id))
        : cleared.Day.Buses.Count == 1 || call.Get(_reserve) is not null ? cleared.Day.ReferenceBus
        : throw new CommandException($"Give --bus: the day has {cleared.Day.Buses.Count:N0} buses.");

    private int? Hour(Invocation call, Day day) => call.Get(_hour) > day.HourCount
        ? throw new CommandException($"--hour must be from 1 to {day.HourCount}, not {call.Get(_hour)}.")
        : call.Get(_hour) - 1;
}
