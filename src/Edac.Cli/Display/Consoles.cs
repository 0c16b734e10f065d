using Spectre.Console;

namespace Edac.Cli;

internal static class Consoles
{
    private const int UsualWidth = 80;

    /// <summary>Wide enough that no line of a log is folded.</summary>
    private const int UnlimitedWidth = 10_000;

    /// <summary>Null for a terminal that cannot move its cursor.</summary>
    public static IAnsiConsole? Terminal(TextWriter writer)
    {
        if (Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return null;
        }

        var console = Create(writer, AnsiSupport.Detect, InteractionSupport.Yes);

        // The size is read from standard output, which is silenced before the solver starts.
        console.Profile.Width = Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth;
        return console.Profile.Capabilities.Ansi ? console : null;
    }

    public static IAnsiConsole Plain(TextWriter writer)
    {
        var console = Create(writer, AnsiSupport.No, InteractionSupport.No);
        console.Profile.Width = UnlimitedWidth;
        return console;
    }

    private static IAnsiConsole Create(TextWriter writer, AnsiSupport ansi, InteractionSupport interaction) =>
        AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = ansi,
            ColorSystem = ansi == AnsiSupport.No ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
            Interactive = interaction,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
}
