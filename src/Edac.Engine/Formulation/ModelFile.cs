using System.Text;
using System.Text.Json;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>Writes a pass's whole model as MPS, with names such as <c>ramp_up(GAS,h7)</c>.</summary>
internal static class ModelFile
{
    public static void Write(MarketModel model, string folder)
    {
        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, $"pass{model.Pass.Number}.mps");
        Solver.Write(model.Program, path, key => NameOf(model.Pass, Label.FromKey(key)));
    }

    private static string NameOf(PassDefinition pass, Label label)
    {
        var day = pass.Day;
        var owner = label.Family switch
        {
            < Family.Balance => pass.Resources[label.Owner].Id,
            < Family.RegionMin10R => null,
            < Family.Intertie => day.Regions[label.Owner].Id,
            Family.Intertie => day.IntertieLimits[label.Owner].Id,
            < Family.InterfaceMax => day.Branches[label.Owner].Id,
            _ => day.Hours[0].Network.Interfaces[label.Owner].Id,
        };
        var index = label.Index == 0 ? null
            : label.Family >= Family.BranchMax ? day.Contingencies[label.Index - 1].Id
            : label.Index.ToString();
        string?[] parts = [owner, $"h{label.Hour + 1}", index];
        var family = JsonNamingPolicy.SnakeCaseLower.ConvertName(label.Family.ToString());
        return $"{family}{(label.IsViolation ? "_violation" : "")}({string.Join(',', parts.OfType<string>().Select(Escape))})";
    }

    // MPS names cannot hold spaces, and two ids must not become one name.
    private static string Escape(string id) => string.Concat(Encoding.UTF8.GetBytes(id).Select(code =>
        char.IsAsciiLetterOrDigit((char)code) || "-_.".Contains((char)code) ? $"{(char)code}" : $"%{code:X2}"));
}
