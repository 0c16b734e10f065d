using System.Xml.Linq;
using Edac.Audit.Verify;

namespace Edac.Audit.Tests.Verify;

/// <summary>The audit is worth having only while it shares no code with what it checks.</summary>
public sealed class IndependenceTests
{
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Edac.Highs"] = [],
        ["Edac.Grid"] = [],
        ["Edac.Market"] = ["Edac.Grid"],
        ["Edac.Engine"] = ["Edac.Highs", "Edac.Grid", "Edac.Market"],
        ["Edac.Audit"] = ["Edac.Grid", "Edac.Market"],
        ["Edac.Formats"] = ["Edac.Grid", "Edac.Market"],
        ["Edac.Report"] = ["Edac.Market", "Edac.Audit"],
    };

    private static IEnumerable<string> Libraries => Directory.GetDirectories(Checkout.PathOf("src"))
        .Select(Path.GetFileName).OfType<string>().Where(name => name != "Edac.Cli").Order();

    [TestCaseSource(nameof(Libraries))]
    public void AProjectReferencesOnlyThoseBelowItAndCompilesOnlyItsOwnFiles(string name)
    {
        var project = XDocument.Load(Checkout.PathOf($"src/{name}/{name}.csproj"));

        Assert.That(Included("ProjectReference").Select(Path.GetFileNameWithoutExtension), Is.SubsetOf(Allowed[name]));
        Assert.That(Included("Compile").Concat(Included("Reference")), Is.Empty);

        IEnumerable<string> Included(string item) =>
            project.Descendants(item).Attributes("Include").Select(path => path.Value.Replace('\\', '/'));
    }

    [Test]
    public void TheBuiltAuditUsesNeitherTheEngineNorTheSolver()
    {
        var used = typeof(Verifier).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!)
            .Where(name => name.StartsWith("Edac", StringComparison.Ordinal));

        Assert.That(used, Is.EquivalentTo(Allowed["Edac.Audit"]));
    }
}
