package fas.plugins.physical;

import fas.api.GeneratorType;
import fas.api.Host;
import fas.api.Provider;
import org.pf4j.Extension;

/** The method that models things that are plucked, struck or let fall. */
@Extension
public final class PhysicalModels implements Provider {
  @Override
  public void open(Host host) {
    host.offer(new GeneratorType(Physical.DESCRIPTION, Physical::new));
  }
}
