using System.CommandLine;

namespace Edac.Cli;

internal sealed class ValidateCommand : EdacCommand
{
    private readonly DayArgument _day = new();
    private readonly Option<bool> _strict = new("--strict") { Description = "Take any warning for an error." };

    public ValidateCommand()
        : base(
            "validate", "List every error and likely slip in a day, without solving it.", "edac validate day.json")
    {
        Add(_day);
        Add(_strict);
    }

    public override ExitCode Execute(Invocation call)
    {
        var path = call.Get(_day);
        var (day, warnings, _) = call.LoadDay(path);
        if (call.Get(_strict))
        {
            Loading.RefuseWarnings(path, [.. warnings.Select(warning => warning.ToString())]);
        }

        call.Tell("warning", warnings);
        (int Count, string One, string Many)[] sizes =
        [
            (day.HourCount, "hour", "hours"),
            (day.Buses.Count, "bus", "buses"),
            (day.Branches.Count, "branch", "branches"),
            (day.Contingencies.Count, "contingency", "contingencies"),
            (day.Generators.Count, "generator", "generators"),
            (day.Loads.Count, "load", "loads"),
            (day.Transactions.Count, "transaction", "transactions"),
            (day.Storage.Count, "storage resource", "storage resources"),
            (day.Links.Count, "link", "links"),
            (warnings.Count, "warning", "warnings"),
        ];
        var parts = sizes.Where(size => size.Count > 0)
            .Select(size => $"{size.Count:N0} {(size.Count == 1 ? size.One : size.Many)}");
        call.Out.WriteLine($"{path} is valid: {string.Join(", ", parts)}.");
        return ExitCode.Done;
    }
}
