namespace Edac.Formats.Importers;

/// <summary>A source that cannot become a day. The message names the file, the place in it and the cause.</summary>
public sealed class ImportException(string message) : Exception(message);
