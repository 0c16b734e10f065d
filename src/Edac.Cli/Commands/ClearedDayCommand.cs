using System.CommandLine;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Cli;

/// <summary>A command that tells of a day and its results, which must belong together.</summary>
internal abstract class ClearedDayCommand : EdacCommand
{
    private readonly DayArgument _day = new();
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder of the day's results." };

    protected ClearedDayCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Add(_day);
        Add(_folder);
    }

    public sealed override ExitCode Execute(Invocation call)
    {
        var folder = call.Get(_folder);
        var (day, _, hashes) = call.LoadDay(call.Get(_day));
        var results = Loading.LoadResults(folder, Threads(call));

        // By content alone, so that a renamed file has not changed.
        var changed = hashes.Where(file => !results.InputHashes.Values.Contains(file.Value)).Select(file => file.Key);
        if (results.InputHashes.Count > 0 && string.Join(", ", changed) is { Length: > 0 } files)
        {
            call.Error.WriteLine($"warning: these results came from other input; changed since the run: {files}.");
            results = WithChangedInput(results, files);
        }

        try
        {
            return Tell(call, day, results, folder);
        }
        catch (ForeignResultsException foreign)
        {
            throw new CommandException($"{folder}: {foreign.Message}");
        }
    }

    protected abstract ExitCode Tell(Invocation call, Day day, DayResults results, string folder);

    /// <summary>Null is one for each processor.</summary>
    protected virtual int? Threads(Invocation call) => null;

    /// <summary>For a command whose output outlives the warning on standard error.</summary>
    protected virtual DayResults WithChangedInput(DayResults results, string files) => results;
}
