using System.Diagnostics;

namespace Edac.Cli.Tests;

/// <summary>Runs <c>edac</c> as a user does, from the checkout's root unless told otherwise.</summary>
internal static class EdacProcess
{
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "edac.exe" : "edac");

    public static Outcome Run(params string[] arguments) => RunIn(Checkout.Root, arguments);

    public static Outcome RunIn(string folder, params string[] arguments) =>
        ChildProcess.Run(new ProcessStartInfo(Executable, arguments) { WorkingDirectory = folder });

    public static ChildProcess Start(params string[] arguments) => Start(new ProcessStartInfo(Executable, arguments));

    /// <summary>For a run to be signalled. Tests started with <c>&amp;</c> would hand on an ignored SIGINT.</summary>
    public static ChildProcess Start(ProcessStartInfo start)
    {
        if (OperatingSystem.IsLinux())
        {
            start.ArgumentList.Insert(0, start.FileName);
            start.ArgumentList.Insert(0, "--default-signal=INT");
            start.FileName = "env";
        }

        return new ChildProcess(start);
    }

    /// <summary>The same command line without a new process, which is far quicker. Give it full paths.</summary>
    public static Outcome RunInProcess(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = CommandLine.Run(arguments, output, error);
        return new Outcome((int)exitCode, output.ToString(), error.ToString());
    }
}
