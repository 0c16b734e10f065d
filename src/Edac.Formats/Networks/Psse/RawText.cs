using System.Text.RegularExpressions;

namespace Edac.Formats.Networks.Psse;

/// <summary>A RAW file's header, and its records section by section.</summary>
internal sealed partial class RawText
{
    private const int OldestRevision = 29;
    private const int NewestRevision = 35;
    private const int TitleLines = 2;

    private readonly string[] _lines;
    private readonly CaseSource _source;
    private int _linesRead;
    private bool _hasEnded;

    public RawText(string text, CaseSource source)
    {
        (_lines, _source) = (text.TrimEnd().Split('\n'), source);
        var header = Next() ?? throw source.Error(1, "the file is empty");
        (Header, Revision) = (header, RevisionOf(header));
        for (var titles = 0; titles < TitleLines && _linesRead < _lines.Length; _linesRead++)
        {
            titles += IsColumnHeading(_lines[_linesRead]) ? 0 : 1;
        }
    }

    public RawRecord Header { get; }

    public int Revision { get; }

    /// <summary>The comment on the line that ended the last section.</summary>
    public string LastComment { get; private set; } = "";

    /// <summary>The first line of each record, up to the section's end. A line with Q ends every section.</summary>
    /// <param name="mayBeAbsent">The file may end where the section would begin.</param>
    public IEnumerable<RawRecord> Section(string name, bool mayBeAbsent = false)
    {
        while (!_hasEnded)
        {
            var record = Next();
            _hasEnded = record?.IsEndOfData ?? (mayBeAbsent ? true : throw CutOff($"the {name} data"));
            if (record is null || _hasEnded || record.IsEndOfSection)
            {
                LastComment = record?.Comment ?? "";
                yield break;
            }

            mayBeAbsent = false;
            yield return record;
        }
    }

    /// <summary>A further line of a record, which may begin with 0 or be blank.</summary>
    public RawRecord Continuation(RawRecord first) => Next(mayBeBlank: true) switch
    {
        null => throw CutOff($"the record that begins on line {first.Line}"),
        { IsEndOfData: true } or { IsEndOfSection: true, Count: 1, Comment.Length: > 0 } => throw _source.Error(
            _linesRead, $"the section ends inside the record that begins on line {first.Line}"),
        var record => record,
    };

    /// <summary>A record's first line, and that many more.</summary>
    public RawRecord[] Lines(RawRecord first, int further) =>
        [first, .. Enumerable.Range(0, further).Select(_ => Continuation(first))];

    public RawRecord? Peek()
    {
        var before = _linesRead;
        var record = Next();
        _linesRead = before;
        return record;
    }

    private static bool IsColumnHeading(string line) => line.AsSpan().TrimStart().StartsWith("@!");

    private static int RevisionOf(RawRecord header)
    {
        var named = RevisionInComment().Match(header.Comment);
        var revision = header.Whole(2, "REV", 0, int.MaxValue, 0) is > 0 and var given ? given
            : named.Success ? int.Parse(named.Groups[1].ValueSpan)
            : throw header.Error(
                2, "REV", "the header has no revision number; add it as the third value, as in \"0, 100.0, 33\"");
        return revision is >= OldestRevision and <= NewestRevision
            ? revision
            : throw header.Error(
                2, "REV", $"revision {revision} is not read; save the case as {OldestRevision} to {NewestRevision}");
    }

    [GeneratedRegex(@"(?:PSS\S{0,4}E[- ]?|rawd|\bREV(?:ISION)? ?)([0-9]{2})\b", RegexOptions.IgnoreCase)]
    private static partial Regex RevisionInComment();

    private UnreadableFileException CutOff(string place) =>
        _source.Error(_lines.Length, $"the file ends in {place}: it is cut off, or lacks its last line, Q");

    private RawRecord? Next(bool mayBeBlank = false)
    {
        while (_linesRead < _lines.Length)
        {
            var line = _lines[_linesRead++];
            if (!IsColumnHeading(line) && new RawRecord(_source, _linesRead, line) is var record
                && (mayBeBlank || record.Count > 0))
            {
                return record;
            }
        }

        return null;
    }
}
