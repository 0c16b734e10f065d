using System.Runtime;

namespace Edac.Cli;

/// <summary>
/// ReadyToRun cannot compile all of LINQ and the collections for edac's own structs, and compiling those on demand is
/// much of a small day's run. Publishing records which ones a run needs, and a second core compiles them ahead.
/// </summary>
internal static class StartupProfile
{
    private const string FileName = "startup.jitprofile";

    /// <summary>Set by <c>Packaging.props</c>.</summary>
    private const string RecordVariable = "EDAC_RECORD_STARTUP";

    public static void Start()
    {
        var published = Path.Combine(AppContext.BaseDirectory, FileName);
        if (Environment.GetEnvironmentVariable(RecordVariable) is not null)
        {
            StartIn(AppContext.BaseDirectory);
        }
        else if (File.Exists(published))
        {
            PlayCopyOf(published);
        }
    }

    /// <summary>The runtime reads a profile now and rewrites it at exit, which two runs at once could garble.</summary>
    private static void PlayCopyOf(string published)
    {
        try
        {
            var folder = Directory.CreateTempSubdirectory("edac-").FullName;
            try
            {
                File.Copy(published, Path.Combine(folder, FileName));
                StartIn(folder);
            }
            finally
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The run is only slower to start.
        }
    }

    private static void StartIn(string folder)
    {
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(FileName);
    }
}
