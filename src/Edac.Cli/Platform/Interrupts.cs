using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Edac.Cli;

/// <summary>The first Ctrl-C asks the work to finish early. A second, or SIGTERM, ends the process.</summary>
internal sealed class Interrupts : IDisposable
{
    /// <summary><c>timeout</c> and its like signal a process and then its group: that is one request.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan TidyingTime = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _finishEarly = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly Stopwatch _sinceCtrlC = new();
    private readonly Lock _gate = new();
    private readonly List<PosixSignalRegistration> _registrations = [];
    private bool _isCommitted;

    /// <param name="listen">False where the process and its signals are someone else's.</param>
    public Interrupts(bool listen)
    {
        if (listen)
        {
            _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal));
            _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));
        }
    }

    public CancellationToken FinishEarly => _finishEarly.Token;

    /// <summary>What is registered here has a second to tidy up before the process ends.</summary>
    public CancellationToken Stopping => _stopping.Token;

    public void AskToFinishEarly() => _finishEarly.Cancel();

    public void Stop()
    {
        lock (_gate)
        {
            if (!_isCommitted)
            {
                var tidying = new Thread(Tidy);
                tidying.Start();
                tidying.Join(TidyingTime);
                Posix.ExitAtOnce(ExitCode.CouldNotFinish);
            }
        }
    }

    /// <summary>No stop cuts into the last step or follows it, so exit code 4 means that it was not taken.</summary>
    public void Commit(Action lastStep)
    {
        lock (_gate)
        {
            lastStep();
            _isCommitted = true;
        }
    }

    public void Dispose()
    {
        // After the last step the handlers stay, or a late signal would replace the exit code with its own.
        if (!_isCommitted)
        {
            _registrations.ForEach(registration => registration.Dispose());
        }
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        if (context.Signal == PosixSignal.SIGTERM || _sinceCtrlC.Elapsed > Echo)
        {
            Stop();
        }
        else
        {
            _sinceCtrlC.Start();
            AskToFinishEarly();
        }
    }

    private void Tidy()
    {
        try
        {
            _stopping.Cancel();
        }
        catch (AggregateException)
        {
            // The next run clears whatever is left.
        }
    }
}
