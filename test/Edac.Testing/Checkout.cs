namespace Edac.Testing;

/// <summary>Finds files in the checkout, and in the <c>shared</c> folder of public data beside it.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    /// <summary>A path under <c>../shared</c>. The calling test is skipped where it is absent.</summary>
    public static string Shared(string relativePath)
    {
        var path = PathOf(Path.Combine("..", "shared", relativePath));
        Prerequisite.Require(Path.Exists(path), $"../shared/{relativePath} is absent");
        return path;
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Edac.Cli.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException("The tests run only from inside a checkout.");
    }
}
