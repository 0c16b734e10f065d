namespace Edac.Testing;

/// <summary>A scratch folder that is deleted with the test.</summary>
public sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("edac-test-").FullName;

    public string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <returns>The file's full path.</returns>
    public string Write(string relativePath, string text)
    {
        var path = PathOf(relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
