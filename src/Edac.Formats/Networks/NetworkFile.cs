using Edac.Formats.Networks.Matpower;
using Edac.Formats.Networks.Psse;
using Edac.Grid;

namespace Edac.Formats.Networks;

/// <param name="Case">Null if there are errors, and only then.</param>
public sealed record NetworkReadResult(
    PowerFlowCase? Case, IReadOnlyList<InputProblem> Errors, IReadOnlyList<InputProblem> Warnings);

/// <summary>Reads MATPOWER cases (version 2) and PSS/E files (RAW revisions 29 to 35, and RAWX).</summary>
public static class NetworkFile
{
    /// <summary>The network at the file's own dispatch. Bad input is never an exception.</summary>
    public static NetworkReadResult Read(string path)
    {
        var log = new ProblemLog();
        try
        {
            return new(CaseDispatch.Build(Load(path, log)), [], log.Warnings);
        }
        catch (UnreadableFileException error)
        {
            return new(null, [error.Problem], log.Warnings);
        }
    }

    /// <exception cref="UnreadableFileException">At the first error.</exception>
    internal static CaseData Load(string path, ProblemLog log) =>
        Parse(FileBytes.Read(path, new Origin(path)), new Origin(path), log);

    /// <exception cref="UnreadableFileException">At the first error.</exception>
    internal static CaseData Parse(byte[] bytes, Origin origin, ProblemLog log)
    {
        var source = new CaseSource(origin, log);
        Func<string, CaseSource, CaseData> read = Path.GetExtension(origin.File).ToLowerInvariant() switch
        {
            ".m" => MatpowerReader.Read,
            ".raw" => RawReader.Read,
            ".rawx" => RawxReader.Read,
            _ => throw source.Error(null, "a network file must be a MATPOWER case, .m, or a PSS/E file, .raw or .rawx"),
        };

        // Names are not used, so the warning about an old encoding would be of no use either.
        var text = TextDecoding.Decode(bytes, origin, new ProblemLog());
        var data = read(text.Replace("\r\n", "\n").Replace('\r', '\n'), source);
        CaseIslands.MarkSwingBusesIfNone(data);
        source.WarnOfNotes();
        return data.Buses.Count > 0 ? data : throw source.Error(1, "the file has no buses");
    }
}
