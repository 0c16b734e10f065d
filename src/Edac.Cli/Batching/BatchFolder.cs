using System.Text.Json;
using System.Text.Json.Serialization;

namespace Edac.Cli;

/// <summary>The layout of a batch's <c>--out</c>, which is all that a batch and its workers share.</summary>
internal sealed class BatchFolder(string root)
{
    private const string TableName = "batch.csv";
    private const string LogsName = "logs";
    private const string StateName = ".batch";

    private static readonly JsonSerializerOptions Json = new() { Converters = { new JsonStringEnumConverter() } };

    public string Root { get; } = Path.GetFullPath(root);

    public string Table => Path.Combine(Root, TableName);

    public string Logs => Path.Combine(Root, LogsName);

    public static bool IsFreeName(string name) =>
        !name.StartsWith('.') && !new[] { TableName, LogsName }.Contains(name, StringComparer.OrdinalIgnoreCase);

    public string ResultsOf(BatchDay day) => Path.Combine(Root, day.Name);

    public string LogOf(BatchDay day) => Path.Combine(Logs, $"{day.Name}.log");

    /// <summary>Makes the folder, and holds it against a second batch.</summary>
    public IDisposable Claim()
    {
        var state = Path.Combine(Root, StateName);
        if (File.Exists(Root)
            || (Directory.Exists(Root) && !Directory.Exists(state) && Directory.GetFileSystemEntries(Root).Length > 0))
        {
            throw new CommandException($"--out must be new, empty or an earlier batch's, and {Root} is none of these.");
        }

        Directory.CreateDirectory(Path.Combine(state, "days"));
        Directory.CreateDirectory(Logs);
        return FileLock.Take(Path.Combine(state, "lock"), $"Another batch is at work in {Root}.");
    }

    /// <summary>Null where there is none, or where it was damaged: the day is then run again.</summary>
    public T? Load<T>(string name)
        where T : class
    {
        try
        {
            // Opening the folder makes an NFS client drop what it has cached of a file that another node replaced.
            var path = StatePath(name);
            _ = Directory.EnumerateFiles(Path.GetDirectoryName(path)!).Any();
            return JsonSerializer.Deserialize<T>(File.ReadAllText(path), Json);
        }
        catch (Exception exception)
            when (exception is FileNotFoundException or DirectoryNotFoundException or JsonException)
        {
            return null;
        }
    }

    public void Save<T>(string name, T value) =>
        Paths.ReplaceFile(StatePath(name), draft => File.WriteAllText(draft, JsonSerializer.Serialize(value, Json)));

    /// <returns>The script's path.</returns>
    public string SaveScript(string name, string text)
    {
        var path = Path.Combine(Root, StateName, name);
        Paths.ReplaceFile(path, draft => File.WriteAllText(draft, text));
        return path;
    }

    private string StatePath(string name) => Path.Combine(Root, StateName, $"{name}.json");
}
