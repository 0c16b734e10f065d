using Edac.Engine;
using Edac.Market;

namespace Edac.Cli;

/// <summary>A day as it is to be run: with the flags in force, and beginning from the day before.</summary>
internal sealed record RunInput(Day Day, IReadOnlyList<string> Warnings, IReadOnlyDictionary<string, string> Hashes)
{
    public static RunInput Read(RunRequest request, Invocation call)
    {
        var (day, slips, hashes) = call.LoadDay(request.DayPath);
        var dayFolder = Directory.Exists(request.DayPath) ? request.DayPath : Path.GetDirectoryName(request.DayPath)!;
        if (hashes.Keys.FirstOrDefault(file => Paths.IsWithin(Path.Combine(dayFolder, file), request.OutFolder))
            is { } inside)
        {
            throw new CommandException($"--out is replaced as a whole, and holds the input {inside}.");
        }

        List<string> inputWarnings = [.. slips.Select(slip => slip.ToString())];
        day = day with { Settings = request.Choices.Override(day.Settings) };
        if (request.PreviousFolder is { } previous)
        {
            day = PreviousDay.Continue(day, previous, inputWarnings);
        }

        if (request.Choices.Strict)
        {
            Loading.RefuseWarnings(request.DayPath, inputWarnings);
        }

        List<string> warnings = [.. request.Warnings, .. inputWarnings];
        if (Versions.SolverWarning(DayAheadEngine.SolverVersion) is { } faulty)
        {
            warnings.Add(faulty);
        }

        return new RunInput(day, warnings, hashes);
    }
}
