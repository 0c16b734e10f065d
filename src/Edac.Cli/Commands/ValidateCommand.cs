namespace Edac.Cli;

internal sealed class ValidateCommand : EdacCommand
{
    private readonly DayArgument _day = new();

    public ValidateCommand()
        : base(
            "validate", "List every error and likely slip in a day, without solving it.", "edac validate day.json") =>
        Add(_day);

    public override ExitCode Execute(Invocation call)
    {
        var path = call.Get(_day);
        var (day, warnings, _) = call.LoadDay(path);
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
            (warnings.Count, "warning", "warnings"),
        ];
        var parts = sizes.Where(size => size.Count > 0)
            .Select(size => $"{size.Count:N0} {(size.Count == 1 ? size.One : size.Many)}");
        call.Out.WriteLine($"{path} is valid: {string.Join(", ", parts)}.");
        return ExitCode.Done;
    }
}
