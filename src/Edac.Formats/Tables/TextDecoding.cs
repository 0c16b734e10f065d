using System.Text;
using System.Text.Unicode;

namespace Edac.Formats;

/// <summary>Turns a file's bytes into text, whichever way it was saved.</summary>
internal static class TextDecoding
{
    private const int WindowsWestern = 1252;
    private const char DosEndOfFile = '\u001A';

    public static string Decode(byte[] bytes, Origin origin, ProblemLog log)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw new UnreadableFileException(origin.Problem(
                "this is a workbook or an archive, not text; a workbook's name must end in .xlsx or .xls"));
        }

        var text = WideEncodingOf(bytes) is { } wide ? wide.GetString(bytes) : DecodeNarrow(bytes, origin, log);
        text = text.TrimStart('\uFEFF').TrimEnd(DosEndOfFile);
        if (text.IndexOf('\0') is >= 0 and var zero)
        {
            throw new UnreadableFileException(
                origin.Problem(LineOf(text, zero), null, "a zero byte: the file is damaged, or is not text"));
        }

        return text;
    }

    private static Encoding? WideEncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string DecodeNarrow(ReadOnlySpan<byte> bytes, Origin origin, ProblemLog log)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var afterMark = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        var text = CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern)!.GetString(afterMark);
        log.Warn(origin.Problem(
            LineOf(text, afterMark.IndexOfAnyExceptInRange((byte)0, (byte)127)),
            null,
            "the file is not UTF-8, and was read as Windows-1252; save it as UTF-8 if its names look wrong"));
        return text;
    }

    private static int LineOf(string text, int position) => text.AsSpan(0, position).Count('\n') + 1;
}
