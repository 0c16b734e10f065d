using System.Text;
using System.Text.Json;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>Writes a pass's whole model as MPS, with names such as <c>ramp_up(GAS,h7)</c>.</summary>
internal static class ModelFile
{
    public static void Write(PassDefinition pass, HourLinearisation[] network, string folder)
    {
        var model = new MarketModel(pass, network, Array.ConvertAll(pass.Status, own => new UnitChoice(own)));
        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, $"pass{pass.Number}.mps");
        Solver.Write(model.Program, path, key => NameOf(pass, Label.FromKey(key)));
    }

    private static string NameOf(PassDefinition pass, Label label)
    {
        var owner = label.Family >= Family.Balance ? label.SystemOwnerId(pass.Day)
            : label.Owner < pass.Resources.Length ? pass.Resources[label.Owner].Id
            : pass.Day.Links[label.Owner - pass.Resources.Length].Id;
        var index = label.ContingencyId(pass.Day) ?? (label.Index == 0 ? null : label.Index.ToString());
        string?[] parts = [owner, $"h{label.Hour + 1}", index, label.Step == 0 ? null : $"step{label.Step}"];
        var family = JsonNamingPolicy.SnakeCaseLower.ConvertName(label.Family.ToString());
        var arguments = string.Join(',', parts.OfType<string>().Select(Escape));
        return $"{family}{(label.IsViolation ? "_violation" : "")}({arguments})";
    }

    // MPS names cannot hold spaces, and two ids must not become one name.
    private static string Escape(string id) => string.Concat(Encoding.UTF8.GetBytes(id).Select(code =>
        char.IsAsciiLetterOrDigit((char)code) || "-_.".Contains((char)code) ? $"{(char)code}" : $"%{code:X2}"));
}
