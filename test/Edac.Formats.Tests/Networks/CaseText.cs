using System.Text;
using Edac.Formats.Networks;
using Edac.Grid;

namespace Edac.Formats.Tests.Networks;

/// <summary>Small network files, and reading them.</summary>
internal static class CaseText
{
    public const string Matpower = """
        function mpc = three
        mpc.version = '2';
        mpc.baseMVA = 100;
        mpc.bus = [
            1 3  0  0 0 0 1 1 0 230 1 1.1 0.9;
            2 2 20  5 0 0 1 1 0 230 1 1.1 0.9;
            3 1 80 20 0 4 1 1 0 230 1 1.1 0.9;
        ];
        mpc.gen = [
            1  0 0 90 -90 1.02 100 1 200 10;
            2 40 0 30 -30 1.01 100 1  80  0;
        ];
        mpc.branch = [
            1 2 0.01 0.1 0.02 100 110 120 0 0 1;
            1 3 0.01 0.1 0.02 100 130 120 0 0 1;
            2 3 0.01 0.1 0.02   0   0   0 0 0 1;
        ];
        mpc.gencost = [
            2 500 0 3 0.01 20 100  0  0    0;
            1   0 0 3 0     0  40 1200 80 2800;
        ];
        mpc.bus_name = { 'One; % [x]'; 'It''s two'; 'Three' };

        """;

    /// <summary>Revision 33: 230 kV feeds loads at 115 and 13.8 kV through the given transformers.</summary>
    public static string Raw(string transformers = "1,2,0,'1'\n0,0.1\n1\n1\n1,3,0,'1'\n0,0.2\n1\n1") => $"""
        0, 100.0, 33, 0, 0, 60.0 / a comment
        First title
        Second title
        1,'HIGH', 230.0, 3
        2,'MIDDLE', 115.0, 1
        3,'LOW', 13.8, 1
        4,'FAR', 230.0, 1
        0 / END OF BUS DATA
        2,'1',1,1,1, 60.0, 20.0
        3,'1',1,1,1, 10.0, 2.0
        0 / END OF LOAD DATA
        0 / END OF FIXED SHUNT DATA
        1,'1', 70.0, 0.0, 200.0, -200.0, 1.02
        0 / END OF GENERATOR DATA
        1,4,'1', 0.01, 0.1, 0.02
        0 / END OF BRANCH DATA
        {transformers}
        0 / END OF TRANSFORMER DATA
        Q

        """;

    public static string With(this string text, string old, string replacement)
    {
        Assert.That(text, Does.Contain(old));
        return text.Replace(old, replacement);
    }

    public static NetworkReadResult Read(string text) =>
        Read(Encoding.UTF8.GetBytes(text), text.Contains("caseid") ? "rawx" : text.Contains("mpc") ? "m" : "raw");

    public static string FieldInput(string name) =>
        File.ReadAllText(Path.Combine(Checkout.Root, "test/field-inputs", name));

    public static NetworkReadResult Read(byte[] bytes, string extension)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf($"case.{extension}"), bytes);
        return NetworkFile.Read(folder.PathOf($"case.{extension}"));
    }

    public static PowerFlowCase Case(string text)
    {
        var read = Read(text);
        Assert.That(read.Errors, Is.Empty);
        return read.Case!;
    }

    public static FlowState Solve(string text) => Case(text).Solve(CaseMethod.Ac, out _)!;

    /// <summary>All of a solution in one list, for comparing two.</summary>
    public static double[] Solution(string text)
    {
        var state = Solve(text);
        return [.. state.VmPu, .. state.VaDeg, .. state.FromMw, .. state.FromMvar, state.LossesMw];
    }

    /// <summary>A day of one hour on that network.</summary>
    public static DayReadResult ReadDay(string network, string extension = "m")
    {
        using var folder = new TempFolder();
        folder.Write($"grid.{extension}", network);
        folder.Write(
            "day.json", $$"""{ "hours": 1, "network": "grid.{{extension}}", "demand": [ { "average_mw": 50 } ] }""");
        var read = DayReader.Read(folder.Root);
        Assert.That(read.Errors, Is.Empty);
        return read;
    }

    public static void AssertRefused(string text, int line, string cause)
    {
        var error = Read(text).Errors.Single();
        Assert.That(error.Cause, Does.Contain(cause));
        Assert.That(error.Row, Is.EqualTo(line));
    }
}
