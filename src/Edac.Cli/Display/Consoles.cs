using Spectre.Console;

namespace Edac.Cli;

internal static class Consoles
{
    private const int UsualWidth = 80;

    /// <summary>Null for a terminal that cannot move its cursor.</summary>
    public static IAnsiConsole? Terminal(TextWriter writer)
    {
        if (Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return null;
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // The size is read from standard output, which is silenced before the solver starts.
        console.Profile.Width = Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth;
        return console.Profile.Capabilities.Ansi ? console : null;
    }
}
