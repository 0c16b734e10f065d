using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class RawxReaderTests
{
    /// <summary>
    /// The grid of <see cref="RawReaderTests.Revision"/>, with tables and fields in an order of their own.
    /// </summary>
    public const string EveryTable = """
        { "general": { "version": "35.0" }, "network": {
        "caseid": { "fields": ["rev", "sbase", "ic"], "data": [35, 100, 0] },
        "newton": { "fields": ["itmxn"], "data": [100] },
        "load": { "fields": ["ibus", "stat", "pl", "ql", "ip", "iq", "yp", "yq", "dgenp", "dgenq", "dgenm"], "data": [
          [2, 1, 57, 13, 10, 5, 10, -2, 7, 3, 1],
          [2, 0, 99, 99] ] },
        "bus": { "fields": ["vm", "ibus", "ide", "baskv", "name"],
          "data": [[null, 1, 3, 230, "A"], [1.1, 2, 1, 230, "B"]] },
        "fixshunt": { "fields": ["ibus", "stat", "gl", "bl"], "data": [[2, 1, 5, 6], [2, 0, 99, 99]] },
        "generator": { "fields": ["ibus", "pg", "qt", "qb", "vs", "ireg", "stat"],
          "data": [[1, 70, 90, -80, 1.02, 2, 1], [1, 99, 9, -9, 1.05, 0, 0]] },
        "acline": { "fields": ["ibus", "jbus", "ckt", "rpu", "xpu", "bpu", "rate1", "rate2", "rate3",
            "gi", "bi", "gj", "bj", "stat"],
          "data": [[1, 2, "1 ", 0.01, 0.1, 0.02, 100, 130, 120, 0.01, 0.02, 0.03, 0.04, 1],
                   [1, 2, "2 ", 0, 0.1, 0, 0, 0, 0, 9, 9, 9, 9, 0]] },
        "sysswd": { "fields": ["ibus", "jbus", "ckt", "xpu", "rate1", "rate2", "rate3", "stat"],
          "data": [[1, 2, "S", 0.0001, 200, 210, 220, 1], [1, 2, "O", 0.0001, 0, 0, 0, 0]] },
        "transformer": { "fields": ["ibus", "jbus", "kbus", "ckt", "x1_2", "wdg1rate1", "wdg1rate3", "tab1", "x2_3"],
          "data": [[1, 2, 0, "T", 0.2, 50, 70, 1, null]] },
        "impcor": { "fields": ["itable", "tap", "refact", "imfact"], "data": [[1, -30, 1.1, 0], [1, 0, 2, 0]] },
        "twotermdc": { "fields": ["name", "mdc", "rdc", "setvl", "vschd", "rcomp", "ipr", "ipi"],
          "data": [["POLE", 1, 5, 100, 500, 5, 1, 2]] },
        "vscdc": { "fields": ["name", "mdc", "ibus1", "type1", "dcset1", "ibus2", "type2", "dcset2"],
          "data": [["LINK", 1, 1, 1, 150, 2, 2, -20]] },
        "facts": { "fields": ["name", "ibus"], "data": [["STATCOM", 2]] },
        "indmach": { "fields": ["ibus"], "data": [] },
        "swshunt": { "fields": ["ibus", "stat", "binit"], "data": [[2, 1, 20], [1, 0, 99]] } } }
        """;

    [TestCase("\n", "\n")]
    [TestCase("\n", "\r\n")]
    [TestCase("\"ibus\"", "\"IBUS\"")]
    [TestCase("[35, 100, 0]", "[[36, \"100\", null]]")]
    public void ItIsTheGridThatTheRawFileIs(string old, string replacement)
    {
        var (rawx, raw) = (Read(EveryTable.With(old, replacement)), Read(RawReaderTests.Revision(35)));

        using var all = Assert.EnterMultipleScope();
        Assert.That(rawx.Errors, Is.Empty);
        Assert.That(rawx.Case!.Network.Buses, Is.EqualTo(raw.Case!.Network.Buses));
        Assert.That(rawx.Case.Network.Branches, Is.EqualTo(raw.Case.Network.Branches));
        Assert.That(rawx.Case.Point.InjectionMw, Is.EqualTo(raw.Case.Point.InjectionMw));
        Assert.That(rawx.Case.Point.InjectionMvar, Is.EqualTo(raw.Case.Point.InjectionMvar));
        Assert.That(rawx.Case.Point.VoltageControls, Is.EqualTo(raw.Case.Point.VoltageControls));
        Assert.That(
            rawx.Warnings.Select(warning => warning.Cause), Is.EqualTo(raw.Warnings.Select(warning => warning.Cause)));
    }

    [Test]
    public void ThreeWindingsAreReadByTheirNames()
    {
        const double none = double.PositiveInfinity;
        var rawx = FieldInput("two-buses.rawx").With("1, 1, 0]]", "1, 1, 0], [3, \"B3\", 13.8, 1]]").With(
            "\"acline\"",
            """
            "transformer": { "fields": ["ibus", "jbus", "kbus", "x1_2", "x2_3", "x3_1", "windv2", "ang3", "wdg3rate1"],
              "data": [[1, 2, 3, 0.75, 1.25, 1, 1.1, 30, 40]] }, "acline"
            """);
        Assert.That(
            Case(rawx).Network.Branches.Skip(1).Select(arm => (arm.XPu, arm.Tap, arm.ShiftDeg, arm.NormalMva)),
            Is.EqualTo(
                [(0.25, 1, 0, none), (0.5, 1.1, 0, none), (0.75, 1.0, 30.0, 40.0)]));
    }

    [TestCase("[2, 0, 99, 99] ]", "[5, 0, 99, 99] ]", 6, "there is no bus 5")]
    [TestCase("[2, 1, 57,", "[2, 1, \"5 7\",", 5, "is not a number")]
    [TestCase("[2, 1, 5, 6]", "[2, 1, 5, 6, 7]", 9, "at most its 4 fields")]
    [TestCase("\"gl\", \"bl\"", "\"gl\", \"gl\"", 9, "given twice")]
    [TestCase("\"newton\"", "\"bus\"", 7, "given twice")]
    [TestCase("\"network\"", "\"grid\"", 1, "\"network\"")]
    [TestCase("\"x1_2\"", "\"x12\"", 19, "missing")]
    [TestCase("[35, 100, 0] }", "[35, 100, 0 }", 2, "not valid JSON")]
    public void AMistakeIsToldWithItsLine(string old, string replacement, int line, string cause) =>
        AssertRefused(EveryTable.With(old, replacement), line, cause);

    [Test]
    public void AnErrorNamesTheFilesOwnField() =>
        Assert.That(Read(EveryTable.With("\"x1_2\"", "\"x12\"")).Errors.Single().ToString(), Does.Contain("x1_2"));

    [Test]
    public void AnUnknownTableIsNamed() => Assert.That(
        Read(EveryTable.With("\"load\"", "\"loads\""))
            .Warnings.Select(warning => warning.Cause), Has.One.EndsWith("left out: loads"));
}
