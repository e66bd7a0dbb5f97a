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

  <artifactId>halley-installer</artifactId>
  <description>halley-setup.exe and the portable archive.</description>

  <properties>
    <commonmark.version>0.33.0</commonmark.version>
    <!-- The folder of a Windows Java to bundle, and a program that signs the file that it is given. -->
    <halley.runtime/>
    <halley.sign/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-excel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-heading-anchor</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-excel</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-test-support</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-XX:+UseParallelGC</argument>
                <argument>${halley.vectors}</argument>
                <argument>-Dhalley.runtime=${halley.runtime}</argument>
                <argument>-Dhalley.sign=${halley.sign}</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>halley.installer.Release</argument>
                <argument>${project.basedir}/..</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
