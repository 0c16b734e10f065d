using Edac.Engine;

namespace Edac.Cli;

/// <summary>What the user is told of an exception.</summary>
internal static class Failures
{
    public static ExitCode Report(Exception exception, TextWriter error)
    {
        if (exception is CommandException or NoScheduleException or IOException or UnauthorizedAccessException)
        {
            Array.ForEach(exception.Message.Split('\n'), line => error.WriteLine($"error: {line}"));
        }
        else
        {
            error.WriteLine($"error: edac failed through a fault of its own. Please report this:\n{exception}");
        }

        return exception is CommandException known ? known.ExitCode : ExitCode.CouldNotFinish;
    }

    public static string FirstLine(Exception exception) => exception.Message.Split('\n')[0];
}
