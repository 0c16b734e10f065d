using System.Text;
using Edac.Grid;
using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class DamagedNetworkTests
{
    private const int Mutations = 500;

    private static readonly string[] Debris =
    [
        "", "0", "-", "'", "\"", ",", ";", "\n", "[", "]", "(", ")", "{", "%", "/", "Q", ".", "...", "=", ":", "\0",
        "é", " ", "NaN", "Inf", "1e400", "1e-300", "99999999999", "\n0\n", "end", "%{\n",
    ];

    private static IEnumerable<TestCaseData> Files() =>
    [
        new TestCaseData(
            Matpower + "define_constants\nif 1\nmpc.bus(:, [PD QD]) = mpc.bus(1:3, 3:4) / 2^1;\nend\n",
            "m").SetArgDisplayNames("m"),
        new TestCaseData(RawxReaderTests.EveryTable, "rawx").SetArgDisplayNames("rawx"),
        new TestCaseData(RawReaderTests.Revision(29), "raw").SetArgDisplayNames("raw 29"),
        new TestCaseData(RawReaderTests.Revision(35), "raw").SetArgDisplayNames("raw 35"),
        new TestCaseData(
            Raw("1,2,3,'A',2,3,2,1e4,0.01\n1e5,0.15,50,1e4,0.1,20,1e4,0.04,10\n241.5,220\n126.5,110\n13.8"), "raw")
            .SetArgDisplayNames("raw 33"),
    ];

    [TestCaseSource(nameof(Files))]
    public void AGarbledFileGivesAnErrorWithItsLineOrFiniteFlows(string text, string extension)
    {
        var (random, refused) = (new Random(7), 0);
        for (var mutation = 0; mutation < Mutations; mutation++)
        {
            var garbled = text;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(garbled.Length);
                garbled = garbled.Remove(at, Math.Min(random.Next(4), garbled.Length - at))
                    .Insert(at, Debris[random.Next(Debris.Length)]);
            }

            var read = Read(Encoding.UTF8.GetBytes(garbled), extension);
            if (read.Case is null)
            {
                Assert.That(read.Errors.Single().Row, Is.InRange(1, garbled.Count('\n') + 1), garbled);
                refused++;
                continue;
            }

            foreach (var state in Enum.GetValues<CaseMethod>().Select(method => read.Case.Solve(method, out _))
                .OfType<FlowState>())
            {
                double[] all = [.. state.VmPu, .. state.VaDeg, .. state.FromMw, .. state.ToMvar, .. state.MarginalLoss];
                Assert.That(all.All(double.IsFinite), garbled);
            }
        }

        Assert.That(refused, Is.InRange(Mutations / 10, Mutations * 95 / 100));
    }

    [Test]
    public void AFileCutOffAnywhereInItsNetworkIsRefused([Values] bool isRaw)
    {
        var text = isRaw ? RawReaderTests.Revision(33) : Matpower;
        var end = isRaw
            ? text.LastIndexOf("0 / END", StringComparison.Ordinal)
            : text.IndexOf("];\nmpc.gencost", StringComparison.Ordinal);
        for (var length = 0; length <= end; length++)
        {
            var read = Read(Encoding.UTF8.GetBytes(text[..length]), isRaw ? "raw" : "m");
            Assert.That(
                read.Errors.SingleOrDefault()?.Row,
                Is.InRange(1, text.AsSpan(0, length).Count('\n') + 1),
                text[..length]);
        }
    }
}
