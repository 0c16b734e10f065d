using System.CommandLine;

namespace Edac.Cli;

internal sealed class DayArgument : Argument<string>
{
    public DayArgument()
        : base("DAY") => Description = "The day's JSON file, or the folder that holds day.json.";
}
