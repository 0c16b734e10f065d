using System.Diagnostics;
using System.Text;

namespace Edac.Cli.Tests;

/// <summary>A running program whose output is collected. It does not outlive the test.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly StringBuilder _error = new();

    public ChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.StandardInput.Close();
        _output = _process.StandardOutput.ReadToEndAsync();
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_error)
            {
                _error.Append(line.Data is null ? "" : line.Data + '\n');
            }
        };
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    private string ErrorSoFar
    {
        get
        {
            lock (_error)
            {
                return _error.ToString();
            }
        }
    }

    public static Outcome Run(ProcessStartInfo start)
    {
        using var child = new ChildProcess(start);
        return child.Finish();
    }

    /// <summary>Waits until standard error holds <paramref name="text"/>.</summary>
    public void WaitFor(string text) => WaitUntil(() => ErrorSoFar.Contains(text, StringComparison.Ordinal));

    public void WaitUntil(Func<bool> condition)
    {
        SpinWait.SpinUntil(() => condition() || HasExited, Patience);
        Assert.That(HasExited || !condition(), Is.False, $"The moment never came:\n{ErrorSoFar}");
    }

    /// <param name="name">As <c>kill</c> knows it: INT, TERM or KILL.</param>
    public void Signal(string name) => Run(new ProcessStartInfo("sh", ["-c", $"kill -s {name} {Id}"]));

    public Outcome Finish()
    {
        Assert.That(_process.WaitForExit(Patience), $"The process hangs:\n{ErrorSoFar}");
        _process.WaitForExit();
        return new Outcome(_process.ExitCode, _output.Result, ErrorSoFar);
    }

    public void Dispose()
    {
        if (!HasExited)
        {
            _process.Kill(entireProcessTree: true);
            _process.WaitForExit();
        }

        _process.Dispose();
    }
}
