package fas.api;

import org.pf4j.ExtensionPoint;

/**
 * The entry point of a plugin: a public class with a public no-argument constructor, marked
 * {@code @org.pf4j.Extension}.
 */
public interface Provider extends ExtensionPoint {
  /** [control] Offers what the plugin has. Keep it quick, and leave heavy work to the factories. */
  void open(Host host);

  /** [control] The plugin is being unloaded: stop its threads. Its instances may still fade out. */
  default void close() {}
}
