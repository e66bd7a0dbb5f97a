package halley.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The eigenvalues and eigenvectors of a symmetric matrix. */
public final class Spectrum {
  private final EigenDecomposition eigen;

  private Spectrum(double[][] matrix) {
    eigen = new EigenDecomposition(new Array2DRowRealMatrix(matrix));
  }

  /** Decomposes a matrix. */
  public static Spectrum of(double[][] matrix) {
    return new Spectrum(matrix);
  }

  /** Returns the least eigenvalue, which is negative if no covariances can form the matrix. */
  public double least() {
    return Arrays.stream(eigen.getRealEigenvalues()).min().orElseThrow();
  }

  /** Returns rows F such that F'F is the matrix, less its eigenvalues up to a floor. */
  public List<double[]> factors(double floor) {
    double[] values = eigen.getRealEigenvalues();
    return IntStream.range(0, values.length)
        .filter(k -> values[k] > floor)
        .mapToObj(k -> eigen.getEigenvector(k).mapMultiply(Math.sqrt(values[k])).toArray())
        .toList();
  }
}
