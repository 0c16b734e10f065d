using System.CommandLine;
using Edac.Formats;

namespace Edac.Cli;

internal sealed class InitCommand : EdacCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder, which is made if need be." };

    public InitCommand()
        : base("init", "Write a small commented day to start from.", "edac init my-day") => Add(_folder);

    public override ExitCode Execute(Invocation call)
    {
        var folder = call.Get(_folder);
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new CommandException($"'{folder}' is not a folder.");
        }

        var taken = StarterDay.Files.Select(file => Path.Combine(folder, file.Name)).Where(Path.Exists).ToList();
        if (taken.Count > 0)
        {
            throw new CommandException($"Nothing was written, so as not to replace {string.Join(", ", taken)}.");
        }

        Directory.CreateDirectory(folder);
        foreach (var (name, text) in StarterDay.Files)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
            call.Out.WriteLine($"Wrote {Path.Combine(folder, name)}");
        }

        call.Out.WriteLine(
            $"Edit them, then clear the day with: edac run {Path.Combine(folder, DayReader.DayFileName)}");
        return ExitCode.Done;
    }
}
