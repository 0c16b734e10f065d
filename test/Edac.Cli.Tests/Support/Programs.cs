namespace Edac.Cli.Tests;

internal static class Programs
{
    /// <summary>The full path of a program of the system. The calling test is skipped where it is absent.</summary>
    public static string Find(string name)
    {
        var found = $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin".Split(':')
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Prerequisite.Require(found is not null, $"{name} is not installed");
        return found!;
    }
}
