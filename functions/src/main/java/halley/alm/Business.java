package halley.alm;

import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import java.util.Collections;
import java.util.List;

/**
 * What a book of business adds to an {@link Insurer}: premiums, assumptions by contract, and when
 * flows fall.
 *
 * @param profiles one for each contract
 * @param segments how many segments results are kept for
 * @param midYear whether deaths, lapses, premiums and expenses fall in the middle of the year, and
 *     not at its end
 */
record Business(List<Profile> profiles, int segments, boolean midYear) {
  /** One contract's premiums and assumptions. */
  record Profile(Premium premium, Basis basis) {}

  /** The assumptions of a contract, and the segment that its results go to. */
  record Basis(Mortality mortality, LapseLaw lapses, Insurer.Costs costs, int segment) {}

  /** Returns a run-off with the insurer's own assumptions for every contract. */
  static Business of(Insurer insurer) {
    Basis basis =
        new Basis(
            insurer.decrement().mortality(), insurer.decrement().lapses(), insurer.costs(), 0);
    return new Business(
        Collections.nCopies(insurer.contracts().size(), new Profile(Premium.NONE, basis)),
        1,
        false);
  }

  Premium premium(int contract) {
    return profiles.get(contract).premium();
  }

  Basis basis(int contract) {
    return profiles.get(contract).basis();
  }

  boolean hasPremiums() {
    return profiles.stream().anyMatch(profile -> profile.premium().amount() > 0);
  }
}
