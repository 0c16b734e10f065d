using Edac.Engine;
using Spectre.Console;

namespace Edac.Cli;

/// <summary>A line for each pass, redrawn in place.</summary>
internal static class LiveProgress
{
    public static T Show<T>(IAnsiConsole console, Func<Action<RunProgress>, T> work) => console.Progress()
        .Columns(
            new SpinnerColumn { CompletedText = " " },
            new ElapsedTimeColumn(),
            new TaskDescriptionColumn { Alignment = Justify.Left })
        .Start(context =>
        {
            var pass = 1;
            var line = context.AddTask("Pass 1");
            var result = work(progress =>
            {
                if (progress.Pass != pass)
                {
                    Finish(line);
                    pass = progress.Pass;
                    line = context.AddTask($"Pass {pass}");
                }

                line.Description = Describe(progress);
            });
            Finish(line);
            return result;
        });

    private static string Describe(RunProgress progress) =>
        $"[bold]Pass {progress.Pass}[/]  round {progress.Round,-2}  gap {Wording.Gap(progress.Gap),-10}  "
        + $"{Wording.Count(progress.LimitsAdded, "limit")} added  [dim]{Markup.Escape(progress.Step)}[/]";

    private static void Finish(ProgressTask line)
    {
        line.Value = line.MaxValue;
        line.StopTask();
    }
}
