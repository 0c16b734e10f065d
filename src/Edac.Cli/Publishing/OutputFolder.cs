namespace Edac.Cli;

/// <summary>
/// A run's sole hold on <c>--out</c>. Results are written to a hidden folder beside it, and the two change places in
/// one step, so that at every moment <c>--out</c> holds one whole set of results.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _path;
    private readonly string _retired;
    private readonly IDisposable _lock;

    private OutputFolder(string path)
    {
        _path = path;
        _retired = Beside("old");
        Draft = Beside("new");
        _lock = FileLock.Take(Beside("lock"), $"Another run of edac is writing to {path}.");
    }

    /// <summary>Where the results are written until they are published.</summary>
    public string Draft { get; }

    /// <summary>Fails now, and not after the solve, where the results could not be published.</summary>
    public static OutputFolder Claim(string path)
    {
        path = Paths.Real(path);
        OutputRules.RequireReplaceable(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        OutputRules.RequireWritable(path);
        var folder = new OutputFolder(path);
        try
        {
            folder.Tidy();
            OutputRules.RequireOnlyResults(path);
            return folder;
        }
        catch
        {
            folder._lock.Dispose();
            throw;
        }
    }

    /// <summary>Without this, a power cut soon after publishing could leave the new files empty.</summary>
    public void FlushDraft()
    {
        foreach (var path in Directory.GetFiles(Draft, "*", SearchOption.AllDirectories))
        {
            using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.FlushToDisk(file);
        }
    }

    public void Publish()
    {
        if (!Directory.Exists(_path))
        {
            Directory.Move(Draft, _path);
            return;
        }

        if (OutputRules.ForeignEntries(_path) is [var foreign, ..])
        {
            throw new CommandException(
                $"{foreign} was put in {_path} during the run. The new results are in {KeepAside()}.",
                ExitCode.CouldNotFinish);
        }

        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Draft, File.GetUnixFileMode(_path));
        }

        if (!Posix.TryExchange(Draft, _path))
        {
            Directory.Move(_path, _retired);
            Directory.Move(Draft, _path);
        }
    }

    /// <summary>Moves the draft to a visible folder of its own, which no later run touches.</summary>
    /// <returns>That folder.</returns>
    public string KeepAside()
    {
        var aside = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => $"{_path}.unpublished-{number}")
            .First(path => !Path.Exists(path));
        Directory.Move(Draft, aside);
        return aside;
    }

    public void Dispose()
    {
        try
        {
            Tidy();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The run's own outcome stands, and the next run tidies again.
        }

        _lock.Dispose();
    }

    private void Tidy()
    {
        // A run died between the two moves that stand in for an exchange.
        if (Directory.Exists(_retired) && !Directory.Exists(_path))
        {
            Directory.Move(_retired, _path);
        }

        foreach (var leftover in new[] { Draft, _retired }.Where(Directory.Exists))
        {
            Directory.Delete(leftover, recursive: true);
        }
    }

    private string Beside(string role) =>
        Path.Combine(Path.GetDirectoryName(_path)!, $".{Path.GetFileName(_path)}.edac-{role}");
}
