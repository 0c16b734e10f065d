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

    public static ChildProcess Start(params string[] arguments) =>
        new(new ProcessStartInfo(Executable, arguments) { WorkingDirectory = Checkout.Root });

    /// <summary>The same command line without a new process, which is far quicker. Give it full paths.</summary>
    public static Outcome RunInProcess(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = CommandLine.Run(arguments, output, error);
        return new Outcome((int)exitCode, output.ToString(), error.ToString());
    }
}
