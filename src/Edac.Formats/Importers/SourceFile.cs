using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace Edac.Formats.Importers;

/// <summary>Opens another tool's file, plain or gzipped, in any encoding that a day's own files may have.</summary>
internal static class SourceFile
{
    public static string NameOf(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    public static SourceValue ReadJson(string path, DayDraft day)
    {
        var json = Read(path, day.Warn, (text, _, _) => Encoding.UTF8.GetBytes(text));
        try
        {
            var reader = new Utf8JsonReader(
                json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            reader.Read();
            reader.Skip();

            // UnitCommitment.jl stops reading at the end of the object, and one of its own files has a brace too many.
            var end = (int)reader.BytesConsumed;
            if (json.AsSpan(end).Trim(" \t\r\n"u8) is [(byte)'}'])
            {
                day.Warn($"{path}: passed over a stray '}}' at the end of the file");
                json = json[..end];
            }

            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                AllowDuplicateProperties = false,
            };
            return new SourceValue(JsonElement.Parse(json, options), path);
        }
        catch (JsonException error)
        {
            var line = error.LineNumber is { } number ? $", line {number + 1}" : "";
            throw new ImportException($"{path}{line}: {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    public static SourceTable ReadCsv(string path, Action<string> warn) =>
        new(Read(path, warn, (text, origin, log) => CsvSource.Read(text, origin, spec: null, log)));

    private static T Read<T>(string path, Action<string> warn, Func<string, Origin, ProblemLog, T> parse)
    {
        var (origin, log) = (new Origin(path), new ProblemLog());
        try
        {
            var bytes = FileBytes.Read(path, origin);
            var text = TextDecoding.Decode(bytes is [0x1F, 0x8B, ..] ? Unzip(bytes, path) : bytes, origin, log);
            var parsed = parse(text, origin, log);
            log.Warnings.ToList().ForEach(warning => warn(warning.ToString()));
            return log.HasErrors ? throw new ImportException(log.Errors[0].ToString()) : parsed;
        }
        catch (UnreadableFileException error)
        {
            throw new ImportException(error.Message);
        }
    }

    private static byte[] Unzip(byte[] bytes, string path)
    {
        try
        {
            using var packed = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
            return FileBytes.ReadWithinLimit(packed) ?? throw new ImportException(
                $"{path}: unpacked, the file is larger than the limit of {InputLimits.FileBytes >> 20} MB");
        }
        catch (InvalidDataException)
        {
            throw new ImportException($"{path}: the gzip data is damaged");
        }
    }
}
