<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>halley</groupId>
    <artifactId>halley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>halley-kernels</artifactId>
  <description>The inner loops, in a scalar and a vector form that give the same bits.</description>

  <properties>
    <!-- An incubating module is hidden from javac's release option, and always earns a warning. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <halley.failOnWarning>false</halley.failOnWarning>
  </properties>

  <dependencies>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-test-support</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
