using Edac.Audit.Documents;

namespace Edac.Audit.Explain;

/// <summary>An answer to "why?", for a person or for a script.</summary>
public interface IExplanation
{
    Document ToDocument();

    string ToJson();
}
